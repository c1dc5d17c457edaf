package org.taxabatch.hub;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.taxabatch.error.BadInputException;

/** Requests to a Hugging Face hub. It follows redirects itself, so that the token goes to no other server. */
final class HubClient {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int MAX_REDIRECTS = 10;

    private final URI endpoint;
    private final String token;
    private final Duration patience;
    private final HttpClient http;

    HubClient(String endpoint, String token, Duration patience) {
        if (!endpoint.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~-]*)?")) {
            throw new BadInputException(
                    "bad-model", "HF_ENDPOINT is not a plain address. Give one like https://HOST:PORT.");
        }
        if (!token.matches("[!-~]*")) {
            throw new BadInputException("bad-model", "HF_TOKEN holds a space or an unusual character. Copy it again.");
        }
        this.endpoint = URI.create(endpoint.replaceFirst("/+$", ""));
        this.token = token;
        this.patience = patience;
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(patience)
                .build();
    }

    static String encode(String segment) {
        return URLEncoder.encode(segment, StandardCharsets.UTF_8).replace("+", "%20");
    }

    URI endpoint() {
        return endpoint;
    }

    /** Answers with status 200, or 206 if the server skips the bytes before the offset. */
    HttpResponse<InputStream> get(String path, long offset, String subject) throws IOException, InterruptedException {
        URI uri = URI.create(endpoint + path);
        for (int hop = 0; hop < MAX_REDIRECTS; hop++) {
            HttpRequest.Builder request = HttpRequest.newBuilder(uri).timeout(patience);
            if (!token.isEmpty() && isHub(uri)) {
                request.header("Authorization", "Bearer " + token);
            }
            if (offset > 0) {
                request.header("Range", "bytes=" + offset + "-");
            }
            HttpResponse<InputStream> response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            int status = response.statusCode();
            if (status == 200 || (status == 206 && offset > 0)) {
                return response;
            }
            response.body().close();
            if (!REDIRECTS.contains(status)) {
                throw refusal(status, uri, subject);
            }
            uri = uri.resolve(response.headers().firstValue("Location").orElse(""));
            if (!"https".equals(uri.getScheme()) && !endpoint.getScheme().equals(uri.getScheme())) {
                throw new IOException("the hub redirects to an address that is not https");
            }
        }
        throw new IOException("too many redirects");
    }

    private boolean isHub(URI uri) {
        return endpoint.getScheme().equals(uri.getScheme())
                && endpoint.getRawAuthority().equalsIgnoreCase(uri.getRawAuthority());
    }

    private IOException refusal(int status, URI uri, String subject) {
        if (isHub(uri) && (status == 401 || status == 403)) {
            throw new BadInputException(
                    "bad-model",
                    subject + " is private or gated, or does not exist, on " + endpoint
                            + ". Check the name, accept its terms there, and "
                            + (token.isEmpty() ? "set HF_TOKEN." : "check HF_TOKEN."));
        }
        if (isHub(uri) && status == 404) {
            throw new BadInputException(
                    "bad-model", subject + " does not exist on " + endpoint + ". Check the name and the revision.");
        }
        return new IOException(uri.getHost() + " answered with status " + status);
    }

    /** Copies at most so many bytes, and gives up on silence: the JDK's time limit ends with the headers. */
    void copy(InputStream body, OutputStream sink, long limit, LongConsumer progress) throws IOException {
        ScheduledThreadPoolExecutor watchdog = new ScheduledThreadPoolExecutor(1);
        watchdog.setRemoveOnCancelPolicy(true);
        byte[] buffer = new byte[1 << 16];
        try (body) {
            for (long copied = 0; copied < limit; ) {
                Future<Boolean> alarm =
                        watchdog.schedule(() -> abandon(body), patience.toMillis(), TimeUnit.MILLISECONDS);
                int count = body.read(buffer, 0, (int) Math.min(buffer.length, limit - copied));
                alarm.cancel(false);
                if (count < 0) {
                    return;
                }
                sink.write(buffer, 0, count);
                copied += count;
                progress.accept(copied);
            }
        } finally {
            watchdog.shutdownNow();
        }
    }

    private static boolean abandon(InputStream body) throws IOException {
        body.close();
        return true;
    }
}
