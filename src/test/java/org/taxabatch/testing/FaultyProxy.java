package org.taxabatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before the tests' CouchDB on loopback, and misbehaves on request. */
public final class FaultyProxy implements AutoCloseable {
    /** Answers a call, or returns false to let it pass. */
    public interface Fault {
        boolean handle(Call call) throws Exception;
    }

    public record Call(HttpExchange exchange, String body) {
        public boolean is(String part) {
            return exchange.getRequestURI().toString().contains(part);
        }

        public Http.Answer forward() {
            String type = requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Type"), "application/json");
            return Couch.SERVER.send(
                    exchange.getRequestMethod(), exchange.getRequestURI().toString(), body, "Content-Type", type);
        }

        public boolean answer(int status, String text) throws IOException {
            byte[] bytes = text.getBytes(UTF_8);
            exchange.sendResponseHeaders(status, bytes.length);
            exchange.getResponseBody().write(bytes);
            return true;
        }

        /** Lets the server act on the call, and sends half of its answer. */
        public boolean cutShort() throws IOException {
            Http.Answer answer = forward();
            exchange.sendResponseHeaders(answer.status(), answer.bytes().length);
            exchange.getResponseBody().write(answer.bytes(), 0, answer.bytes().length / 2);
            exchange.getResponseBody().flush();
            throw new IOException("cut");
        }
    }

    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        return thread;
    });
    private final HttpServer server;
    private volatile Fault fault = call -> false;

    public FaultyProxy() {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public void misbehave(Fault next) {
        fault = next;
    }

    public void behave() {
        fault = call -> false;
    }

    private void serve(HttpExchange exchange) throws IOException {
        Call call = new Call(exchange, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        try {
            if (!fault.handle(call)) {
                Http.Answer answer = call.forward();
                call.answer(answer.status(), answer.text());
            }
        } catch (Exception e) {
            // Thrown on, it makes the server drop the connection.
            throw new IOException(e);
        }
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
