package org.taxabatch.translate.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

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
    private final Duration firstPause;
    private final HttpClient http;
    private final ExecutorService threads;
    private final AtomicLong notBefore = new AtomicLong(System.nanoTime());
    /** Whether the server takes the schema only in the older form, as llama-cpp-python does. */
    private volatile boolean olderForm;

    private record Reply(int status, String body, Optional<Duration> retryAfter) {}

    EndpointClient(Endpoint endpoint, Duration firstPause) {
        this.endpoint = endpoint;
        this.firstPause = firstPause;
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
                answer.complete(persist(prompt, maxTokens));
            } catch (InterruptedException | RuntimeException | Error e) {
                answer.completeExceptionally(e);
            }
        });
        answer.whenComplete((generation, failure) -> task.cancel(answer.isCancelled()));
        return answer;
    }

    private Generation persist(String prompt, int maxTokens) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            while (notBefore.get() - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.sleep(notBefore.get() - System.nanoTime());
            }
            boolean older = olderForm;
            Optional<Duration> asked = Optional.empty();
            String fault;
            try {
                Reply reply = post(request(prompt, maxTokens, older));
                if (reply.status() == 200) {
                    return read(reply.body());
                }
                if (!older && reply.status() >= 400 && reply.body().contains("response_format")) {
                    olderForm = true;
                    continue;
                }
                if (reply.status() == 413
                        || (reply.status() == 400
                                && CONTEXT_FULL.matcher(reply.body()).find())) {
                    return new Generation("", List.of(), Generation.Ending.CONTEXT_FULL, 0, List.of());
                }
                fault = "answers " + reply.status() + ": " + endpoint.quote(reply.body());
                asked = reply.retryAfter();
                if (reply.status() < 500 && reply.status() != 408 && reply.status() != 429) {
                    throw new IllegalStateException(
                            endpoint + " " + fault + " Check " + endpoint.setting("URL") + ", _MODEL and _KEY.");
                }
            } catch (IOException e) {
                fault = "gives no answer: " + endpoint.quote(requireNonNullElse(e.getMessage(), e.toString()));
            }
            pause(attempt, asked, fault);
        }
    }

    private void pause(int attempt, Optional<Duration> asked, String fault) throws InterruptedException {
        if (attempt >= ATTEMPTS) {
            throw new IllegalStateException(
                    endpoint + " " + fault + " (" + ATTEMPTS + " attempts). Restart the job when it is back.");
        }
        if (asked.isPresent()) {
            if (asked.get().compareTo(LONGEST_PAUSE) > 0) {
                throw new IllegalStateException(
                        endpoint + " asks for a pause of " + asked.get().toSeconds() + " s. Restart the job after it.");
            }
            notBefore.accumulateAndGet(System.nanoTime() + asked.get().toNanos(), (a, b) -> a - b > 0 ? a : b);
        }
        Thread.sleep(firstPause.toMillis() << (attempt - 1));
    }

    private String request(String prompt, int maxTokens, boolean older) {
        Map<String, ?> format = older
                ? Map.of("type", "json_object", "schema", AnswerSchema.FEATURES)
                : Map.of(
                        "type",
                        "json_schema",
                        "json_schema",
                        Map.of("name", "features", "schema", AnswerSchema.FEATURES));
        return JSON.createObjectBuilder()
                .add("model", endpoint.model())
                .add("messages", JSON.createArrayBuilder(List.of(Map.of("role", "user", "content", prompt))))
                .add("max_tokens", maxTokens)
                .add("temperature", 0)
                .add("response_format", JSON.createObjectBuilder(format))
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
