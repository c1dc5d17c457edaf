package org.taxabatch.translate.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.taxabatch.llm.Generation;

/** Chat completions from one endpoint, so many at a time. When the server asks for a pause, all of them keep it. */
final class EndpointClient implements AutoCloseable {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final int ATTEMPTS = 7;
    private static final int MOST_BYTES = 4 << 20;
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
    private static final Pattern CONTEXT_FULL =
            Pattern.compile("(?i)context[ _](length|size|window)|maximum model length");

    private final Endpoint endpoint;
    private final RetryPolicy<Generation> retries;
    private final HttpClient http;
    private final ExecutorService threads;
    private final AtomicLong notBefore = new AtomicLong(System.nanoTime());
    private final SchemaForm schemaForm = new SchemaForm();

    private record Reply(int status, String body, Optional<Duration> retryAfter) {}

    /** One after which the request is worth sending again. */
    private static final class PassingFault extends RuntimeException {
        private static final long serialVersionUID = 1;

        PassingFault(String message) {
            super(message);
        }
    }

    EndpointClient(Endpoint endpoint, Duration firstPause) {
        this.endpoint = endpoint;
        retries = RetryPolicy.<Generation>builder()
                .handle(PassingFault.class)
                .withMaxAttempts(ATTEMPTS)
                .withBackoff(firstPause, firstPause.multipliedBy(1L << ATTEMPTS))
                .build();
        // Uvicorn, which serves vLLM, drops the body of a request that offers an upgrade to HTTP/2.
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .build();
        threads = Executors.newFixedThreadPool(endpoint.concurrency(), task -> {
            Thread thread = new Thread(task, "endpoint-" + endpoint.name());
            thread.setDaemon(true);
            return thread;
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
    CompletableFuture<Generation> ask(String prompt, int maxTokens) {
        CompletableFuture<Generation> answer = new CompletableFuture<>();
        Future<?> task = threads.submit(() -> {
            try {
                answer.complete(withRetries(prompt, maxTokens));
            } catch (RuntimeException | Error e) {
                answer.completeExceptionally(e);
            }
        });
        answer.whenComplete((generation, failure) -> task.cancel(answer.isCancelled()));
        return answer;
    }

    private Generation withRetries(String prompt, int maxTokens) {
        try {
            return Failsafe.with(retries).get(() -> attempt(prompt, maxTokens));
        } catch (PassingFault last) {
            throw new IllegalStateException(
                    endpoint + " " + last.getMessage() + " (" + ATTEMPTS
                            + " attempts). Restart the job when it is back.",
                    last);
        }
    }

    private Generation attempt(String prompt, int maxTokens) throws InterruptedException {
        while (notBefore.get() - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.sleep(notBefore.get() - System.nanoTime());
        }
        try {
            Reply reply = postInAKnownForm(prompt, maxTokens);
            return reply.status() == 200 ? read(reply.body()) : refused(reply);
        } catch (IOException e) {
            throw new PassingFault(
                    "gives no answer: " + endpoint.quote(requireNonNullElse(e.getMessage(), e.toString())));
        }
    }

    private Reply postInAKnownForm(String prompt, int maxTokens) throws IOException, InterruptedException {
        boolean older = schemaForm.isOlder();
        Reply reply = post(request(prompt, maxTokens, older));
        if (older || !SchemaForm.isRefusal(reply.status(), reply.body())) {
            return reply;
        }
        Reply second = post(request(prompt, maxTokens, true));
        if (second.status() == 200) {
            schemaForm.olderFormWorked();
        }
        return second;
    }

    /** A prompt that is too long is its segment's result. Any other refusal is thrown. */
    private Generation refused(Reply reply) {
        if (reply.status() == 413
                || (reply.status() == 400 && CONTEXT_FULL.matcher(reply.body()).find())) {
            return new Generation("", List.of(), Generation.Ending.CONTEXT_FULL, 0, List.of());
        }
        String fault = "answers " + reply.status() + ": " + endpoint.quote(reply.body());
        if (reply.status() < 500 && reply.status() != 408 && reply.status() != 429) {
            throw new IllegalStateException(
                    endpoint + " " + fault + " Check " + endpoint.setting("URL") + ", _MODEL and _KEY.");
        }
        reply.retryAfter().ifPresent(this::pauseAll);
        throw new PassingFault(fault);
    }

    private void pauseAll(Duration asked) {
        if (asked.compareTo(LONGEST_PAUSE) > 0) {
            throw new IllegalStateException(
                    endpoint + " asks for a pause of " + asked.toSeconds() + " s. Restart the job after it.");
        }
        notBefore.accumulateAndGet(System.nanoTime() + asked.toNanos(), (a, b) -> a - b > 0 ? a : b);
    }

    private String request(String prompt, int maxTokens, boolean older) {
        return JSON.createObjectBuilder()
                .add("model", endpoint.model())
                .add("messages", JSON.createArrayBuilder(List.of(Map.of("role", "user", "content", prompt))))
                .add("max_tokens", maxTokens)
                .add("temperature", 0)
                .add("response_format", JSON.createObjectBuilder(SchemaForm.responseFormat(older)))
                .build()
                .toString();
    }

    private Reply post(String body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(endpoint.url() + "/chat/completions"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body));
        if (endpoint.key() != null) {
            request.header("Authorization", "Bearer " + endpoint.key());
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        part -> part.filter(more -> bytes.size() < MOST_BYTES).ifPresent(bytes::writeBytes)));
        try {
            // A request's own timeout ends with the headers, and would let a body stall for ever.
            HttpResponse<Void> response = exchange.get(endpoint.timeout().toMillis(), TimeUnit.MILLISECONDS);
            return new Reply(
                    response.statusCode(),
                    bytes.toString(UTF_8),
                    response.headers().firstValue("Retry-After").flatMap(EndpointClient::delay));
        } catch (ExecutionException e) {
            throw new IOException(e.getMessage(), e);
        } catch (TimeoutException e) {
            throw new IOException(
                    "none in " + endpoint.timeout().toSeconds() + " s (" + endpoint.setting("TIMEOUT") + ")", e);
        } finally {
            exchange.cancel(true);
        }
    }

    private Generation read(String body) throws IOException {
        JsonObject choice;
        String content;
        try (JsonReader reader = JSON.createReader(new StringReader(body))) {
            choice = reader.readObject().getJsonArray("choices").getJsonObject(0);
            content = choice.getJsonObject("message").getString("content", "");
        } catch (RuntimeException e) {
            throw new IOException("its reply is no chat completion: " + body, e);
        }
        return ChatAnswer.read(content, choice.getString("finish_reason", "").equals("length"), endpoint);
    }

    private static Optional<Duration> delay(String header) {
        try {
            return Optional.of(
                            header.matches("\\d{1,9}")
                                    ? Duration.ofSeconds(Long.parseLong(header))
                                    : Duration.between(
                                            Instant.now(),
                                            ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)))
                    .filter(delay -> !delay.isNegative());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
