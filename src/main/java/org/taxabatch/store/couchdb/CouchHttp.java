package org.taxabatch.store.couchdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import jakarta.json.JsonException;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.http.Header;
import org.apache.http.HttpEntityEnclosingRequest;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.entity.BufferedHttpEntity;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.ektorp.http.HttpResponse;
import org.ektorp.http.StdHttpClient;
import org.ektorp.http.StdHttpResponse;
import org.jspecify.annotations.Nullable;
import org.taxabatch.database.Sql;
import org.taxabatch.store.JsonFields;

/**
 * Ektorp's transport with whole bodies, typed refusals and retries. Repeating a write is safe: one that had got
 * through comes back as a conflict.
 */
public final class CouchHttp extends StdHttpClient {
    private static final int LONGEST_BODY = 256 << 20;
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private final CouchServer server;
    private final CloseableHttpClient client;
    private final RetryPolicy<HttpResponse> retries;

    public CouchHttp(CouchServer server, BooleanSupplier stopping) {
        this(server, stopping, client(server));
    }

    private CouchHttp(CouchServer server, BooleanSupplier stopping, CloseableHttpClient client) {
        super(client);
        this.server = server;
        this.client = client;
        retries = RetryPolicy.<HttpResponse>builder()
                .handleIf(failure ->
                        failure instanceof CouchException refusal && refusal.mayPass() && !stopping.getAsBoolean())
                .withDelayFnOn(
                        context -> pause(context.getAttemptCount(), context.getLastException()), CouchException.class)
                .withJitter(0.2)
                .withMaxAttempts(server.attempts())
                .build();
    }

    private static CloseableHttpClient client(CouchServer server) {
        int timeout = (int) server.timeout().toMillis();
        return HttpClients.custom()
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setConnectTimeout(Math.min(timeout, 10_000))
                        .setSocketTimeout(timeout)
                        .setAuthenticationEnabled(false)
                        .setNormalizeUri(false)
                        .build())
                .build();
    }

    private static Duration pause(int attempts, CouchException failure) {
        Duration backoff = Duration.ofMillis(250L << Math.min(attempts - 1, 4));
        return Collections.min(List.of(LONGEST_PAUSE, Collections.max(List.of(backoff, failure.retryAfter()))));
    }

    @Override
    protected HttpResponse executeRequest(HttpUriRequest request, boolean useBackend) {
        ((HttpRequestBase) request).setURI(URI.create(server.url() + request.getURI()));
        if (server.authorization() != null) {
            request.setHeader("Authorization", server.authorization());
        }
        if (request instanceof HttpEntityEnclosingRequest sending && sending.getEntity() != null) {
            try {
                sending.setEntity(new BufferedHttpEntity(sending.getEntity()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Failsafe.with(retries).get(() -> send(request));
    }

    private HttpResponse send(HttpUriRequest request) {
        try (CloseableHttpResponse response = client.execute(request)) {
            byte[] body = response.getEntity() == null
                    ? new byte[0]
                    : response.getEntity().getContent().readNBytes(LONGEST_BODY);
            int status = response.getStatusLine().getStatusCode();
            if (status >= 300) {
                throw refusal(status, body, response.getFirstHeader("Retry-After"));
            }
            response.setEntity(new ByteArrayEntity(body));
            return StdHttpResponse.of(response, request);
        } catch (IOException e) {
            throw new CouchException(
                    CouchException.UNREACHABLE,
                    "CouchDB at " + server + " does not answer (" + Sql.cause(e)
                            + "). Restart the job when it is back.",
                    "",
                    Duration.ZERO);
        }
    }

    private CouchException refusal(int status, byte[] body, @Nullable Header retryAfter) {
        String said =
                new String(body, 0, Math.min(body.length, 200), UTF_8).strip().replaceAll("\\s+", " ");
        String advice = status == 401 || status == 403 ? " Check the user and password in the server's settings." : "";
        boolean waits = retryAfter != null && retryAfter.getValue().matches("\\d{1,6}");
        return new CouchException(
                status,
                "CouchDB at " + server + " answered " + status + ": " + said + "." + advice,
                reason(body, said),
                Duration.ofSeconds(
                        waits ? Integer.parseInt(requireNonNull(retryAfter).getValue()) : 0));
    }

    private static String reason(byte[] body, String otherwise) {
        try {
            JsonValue reason = JsonFields.parse(new String(body, UTF_8)).get("reason");
            return reason == null ? otherwise : CouchException.words(reason);
        } catch (JsonException e) {
            return otherwise;
        }
    }

    @Override
    public void shutdown() {
        try {
            client.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
