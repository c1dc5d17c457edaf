package org.taxabatch.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A hub on loopback with the repository {@code lab/toy}. As on the real one, weights come from a second server. */
public final class HubMock implements AutoCloseable {
    static final String COMMIT = "c".repeat(40);

    enum Fault {
        NONE,
        CUT,
        STALL,
        CORRUPT,
        BUSY,
        NO_RANGES
    }

    record Seen(String path, String authorization, String range) {}

    public final Map<String, byte[]> files = new ConcurrentSkipListMap<>();
    /** One for each of the next requests for weights. */
    final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

    final List<Seen> hubRequests = new CopyOnWriteArrayList<>();
    final List<Seen> storageRequests = new CopyOnWriteArrayList<>();
    public volatile String token = "";
    private final HttpServer hub = start(this::answerAsHub);
    private final HttpServer storage = start(this::answerAsStorage);

    public HubMock() throws IOException {}

    private static HttpServer start(HttpHandler handler) throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        HttpServer server = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
        server.createContext("/", handler);
        server.start();
        return server;
    }

    public String endpoint() {
        return "http://127.0.0.1:" + hub.getAddress().getPort();
    }

    private static Seen see(HttpExchange exchange, List<Seen> log) {
        Map<String, List<String>> headers = exchange.getRequestHeaders();
        Seen seen = new Seen(
                exchange.getRequestURI().getPath(),
                headers.getOrDefault("Authorization", List.of("")).get(0),
                headers.getOrDefault("Range", List.of("")).get(0));
        log.add(seen);
        return seen;
    }

    private void answerAsHub(HttpExchange exchange) throws IOException {
        Seen request = see(exchange, hubRequests);
        String name = request.path().replace("/lab/toy/resolve/" + COMMIT + "/", "");
        if (!token.isEmpty() && !request.authorization().equals("Bearer " + token)) {
            send(exchange, 401, new byte[0]);
        } else if (request.path().equals("/api/models/lab/toy/revision/main")) {
            send(exchange, 200, listing().getBytes(UTF_8));
        } else if (request.path().startsWith("/cache/")) {
            send(exchange, 200, files.get(request.path().substring("/cache/".length())));
        } else if (files.containsKey(name)) {
            String server =
                    isLarge(name) ? "http://127.0.0.1:" + storage.getAddress().getPort() : "/cache";
            exchange.getResponseHeaders().add("Location", server + "/" + name);
            send(exchange, isLarge(name) ? 302 : 307, new byte[0]);
        } else {
            send(exchange, 404, new byte[0]);
        }
    }

    private void answerAsStorage(HttpExchange exchange) throws IOException {
        Seen request = see(exchange, storageRequests);
        Fault fault = faults.isEmpty() ? Fault.NONE : faults.remove();
        byte[] content = files.get(request.path().substring(1)).clone();
        boolean ranged = !request.range().isEmpty() && fault != Fault.NO_RANGES;
        int from = ranged ? Integer.parseInt(request.range().replaceAll("\\D", "")) : 0;
        content[content.length - 1] ^= (byte) (fault == Fault.CORRUPT ? 1 : 0);
        int length = content.length - from;
        exchange.sendResponseHeaders(fault == Fault.BUSY ? 503 : ranged ? 206 : 200, length);
        exchange.getResponseBody()
                .write(content, from, fault == Fault.CUT || fault == Fault.STALL ? length / 2 : length);
        exchange.getResponseBody().flush();
        if (fault == Fault.CUT) {
            throw new IOException("The server drops the connection.");
        }
        if (fault != Fault.STALL) {
            exchange.close();
        }
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static boolean isLarge(String name) {
        return name.contains(".onnx");
    }

    private String listing() {
        JsonArrayBuilder siblings = Json.createArrayBuilder();
        files.forEach((name, content) -> {
            JsonObjectBuilder sibling = Json.createObjectBuilder()
                    .add("rfilename", name)
                    .add("size", content.length)
                    .add("blobId", hash("SHA-1", "blob " + content.length + "\0", content));
            if (isLarge(name)) {
                sibling.add(
                        "lfs",
                        Json.createObjectBuilder()
                                .add("size", content.length)
                                .add("sha256", hash("SHA-256", "", content)));
            }
            siblings.add(sibling);
        });
        return Json.createObjectBuilder()
                .add("sha", COMMIT)
                .add("siblings", siblings)
                .build()
                .toString();
    }

    private static String hash(String algorithm, String header, byte[] content) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            digest.update(header.getBytes(UTF_8));
            return HexFormat.of().formatHex(digest.digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        hub.stop(0);
        storage.stop(0);
    }
}
