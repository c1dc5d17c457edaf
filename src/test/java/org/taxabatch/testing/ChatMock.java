package org.taxabatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.taxabatch.store.JsonFields;

/** An OpenAI-compatible server on loopback, whose replies the test decides. */
public final class ChatMock implements AutoCloseable {
    /** A reply; status 0 drops the connection. */
    public record Reply(int status, String body, Map<String, String> headers) {
        public static Reply saying(String content, String finish) {
            Map<String, ?> choice = Map.of("finish_reason", finish, "message", Map.of("content", content));
            return new Reply(
                    200,
                    JsonFields.JSON
                            .createObjectBuilder(Map.of("choices", List.of(choice)))
                            .build()
                            .toString(),
                    Map.of());
        }

        public static Reply error(int status, String body) {
            return new Reply(status, body, Map.of());
        }
    }

    /** A request, and its {@link System#nanoTime}. */
    public record Asked(JsonObject body, String authorization, long at) {}

    /** Answers the request of this number, from 0. */
    public interface Script {
        Reply answer(int number) throws InterruptedException;
    }

    public final List<Asked> asked = new CopyOnWriteArrayList<>();
    public final AtomicInteger mostAtOnce = new AtomicInteger();

    private final AtomicInteger count = new AtomicInteger();
    private final AtomicInteger atOnce = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public ChatMock(Script script) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/chat/completions", exchange -> answer(exchange, script));
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
    }

    private void answer(HttpExchange exchange, Script script) throws IOException {
        try (exchange) {
            asked.add(new Asked(
                    JsonFields.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8)),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    System.nanoTime()));
            mostAtOnce.accumulateAndGet(atOnce.incrementAndGet(), Math::max);
            Reply reply = script.answer(count.getAndIncrement());
            atOnce.decrementAndGet();
            if (reply.status() != 0) {
                reply.headers().forEach(exchange.getResponseHeaders()::add);
                exchange.sendResponseHeaders(reply.status(), 0);
                exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
