package org.taxabatch.icu;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import jakarta.json.JsonArray;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.taxabatch.error.BadInputException;

/** Speaks the ICU service's protocol over pooled connections, with three tries for each call. */
final class IcuClient {
    /** An answer that another try would not change. */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;
        private final int status;

        Refusal(int status, String message) {
            super(message);
            this.status = status;
        }

        boolean isAboutContent() {
            return status == 400 || status == 413 || status == 422;
        }
    }

    private static final JsonProvider JSON = JsonProvider.provider();
    private static final int LONGEST_DETAIL = 300;

    private final ServiceUrl url;
    private final Duration timeout;
    private final RetryPolicy<Object> retries;
    private final HttpClient http;

    IcuClient(String url, Duration timeout, Duration firstPause) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new BadInputException(
                    "bad-transform", "ICU_REQUEST_TIMEOUT is not above zero. Set it in seconds, such as 30.");
        }
        this.url = new ServiceUrl(url);
        this.timeout = timeout;
        this.retries = RetryPolicy.builder()
                .handleIf(failure -> failure instanceof IOException && !(failure instanceof Refusal))
                .withMaxAttempts(3)
                .withBackoff(firstPause, firstPause.multipliedBy(4))
                .build();
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
    }

    void checkHealth() throws IOException {
        JsonObject health = call(HttpRequest.newBuilder(url.route("/health")));
        if (!health.getString("status", "").equals("healthy")) {
            throw new IOException(message("does not report itself healthy"));
        }
    }

    List<String> apply(IcuStep step, List<String> texts) throws IOException {
        JsonObjectBuilder body = JSON.createObjectBuilder().add("texts", JSON.createArrayBuilder(texts));
        String route = describe(step, body);
        JsonObject answer = call(HttpRequest.newBuilder(url.route(route))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.build().toString(), UTF_8)));
        if (answer.get("results") instanceof JsonArray results
                && results.size() == texts.size()
                && results.stream().allMatch(JsonString.class::isInstance)) {
            return results.getValuesAs(JsonString::getString);
        }
        throw new IOException(message("did not give one result for each text"));
    }

    /** Adds the step's fields to the request, and returns its route. */
    private static String describe(IcuStep step, JsonObjectBuilder body) {
        if (step instanceof IcuStep.Transliterate transliterate) {
            if (!transliterate.reverse() && transliterate.id().contains(";")) {
                body.add("transform_spec", transliterate.id());
                return "/transform";
            }
            body.add("transform_id", transliterate.id()).add("reverse", transliterate.reverse());
            return "/transliterate";
        }
        if (step instanceof IcuStep.Normalize normalize) {
            body.add("form", normalize.form());
            return "/normalize";
        }
        if (step instanceof IcuStep.CaseMapping mapping) {
            body.add("operation", mapping.operation()).add("locale", mapping.locale());
            return "/case-mapping";
        }
        body.add("transform_spec", ((IcuStep.Rules) step).text());
        return "/transform";
    }

    private JsonObject call(HttpRequest.Builder builder) throws IOException {
        String authorization = url.authorization();
        HttpRequest request =
                (authorization == null ? builder : builder.header("Authorization", authorization)).build();
        try {
            return Failsafe.with(retries).get(() -> send(request));
        } catch (FailsafeException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw new IllegalStateException("The call to the ICU service at " + url + " was interrupted.", e);
        }
    }

    private JsonObject send(HttpRequest request) throws IOException, InterruptedException {
        // A request's own timeout ends when the headers arrive, and would wait for ever on a stalled body.
        CompletableFuture<HttpResponse<String>> pending =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString(UTF_8));
        HttpResponse<String> response;
        try {
            response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException(message("gave no answer in " + timeout.toMillis() + " ms (ICU_REQUEST_TIMEOUT)"), e);
        } catch (ExecutionException e) {
            boolean unreachable = e.getCause() instanceof ConnectException;
            throw new IOException(message(unreachable ? "cannot be reached" : "broke off (" + e.getCause() + ")"), e);
        } finally {
            pending.cancel(true);
        }
        int status = response.statusCode();
        JsonObject body = parse(response.body());
        if (status == 200 && !body.isEmpty()) {
            return body;
        }
        JsonValue given = body.get("detail");
        String detail = url.redact(
                given instanceof JsonString text ? text.getString() : given == null ? "no details" : given.toString());
        String message = message(
                status == 401 || status == 403
                        ? "does not accept the user and password in its URL (HTTP " + status + ")"
                        : "answered HTTP " + status + " ("
                                + detail.substring(0, Math.min(detail.length(), LONGEST_DETAIL)) + ")");
        boolean passing = status == 200 || status == 408 || status == 429 || status >= 500;
        throw passing ? new IOException(message) : new Refusal(status, message);
    }

    private static JsonObject parse(String body) {
        try (JsonReader reader = JSON.createReader(new StringReader(body))) {
            return reader.readObject();
        } catch (JsonException e) {
            return JsonValue.EMPTY_JSON_OBJECT;
        }
    }

    private String message(String fault) {
        return "The ICU service at " + url + " " + fault + ". Check it, or unset ICU_SERVICE_URL to transform here.";
    }
}
