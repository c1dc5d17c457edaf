package org.taxabatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.taxabatch.store.JsonFields;

/** The CouchDB at {@code COUCHDB_URL}, or else a pouchdb-server that lasts as long as this JVM. */
public final class Couch {
    private static final Path INSTALLED = Path.of(".cache/pouchdb").toAbsolutePath();
    private static final List<String> MADE = new CopyOnWriteArrayList<>();
    public static final Http SERVER = start();

    private Couch() {}

    public static Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of("COUCHDB_URL", SERVER.url()));
        Stream.of("COUCHDB_USER", "COUCHDB_PASSWORD")
                .filter(System.getenv()::containsKey)
                .forEach(name -> settings.put(name, System.getenv(name)));
        return settings;
    }

    /** The name of a database that does not exist yet. */
    public static String newName() {
        String name = "taxabatch_test_" + UUID.randomUUID();
        MADE.add(name);
        return name;
    }

    public static String newDatabase() {
        String name = newName();
        SERVER.send("PUT", "/" + name, "").ok();
        return name;
    }

    /** Writes a document, over the one that is there. */
    public static void put(String database, String id, Map<String, ?> fields) {
        JsonObjectBuilder document = JsonFields.JSON.createObjectBuilder(fields).add("_id", id);
        Http.Answer present = SERVER.get("/" + database + "/" + Http.encode(id));
        if (present.status() == 200) {
            document.add("_rev", present.json().getString("_rev"));
        }
        Http.Answer written = SERVER.post("/" + database + "/_bulk_docs", Map.of("docs", List.of(document.build())));
        assertThat(written.text()).contains("\"ok\":true");
    }

    public static Map<String, Object> attachments(Map<String, String> texts) {
        Map<String, Object> attachments = new HashMap<>();
        texts.forEach((name, text) -> attachments.put(
                name,
                Map.of(
                        "content_type",
                        "text/plain",
                        "data",
                        Base64.getEncoder().encodeToString(text.getBytes(UTF_8)))));
        return Map.of("_attachments", attachments);
    }

    public static void putArticle(String database, String id, String text) {
        put(database, id, attachments(Map.of("article.txt.ann", text)));
    }

    public static List<JsonObject> documents(String database) {
        return SERVER
                .get("/" + database + "/_all_docs?include_docs=true")
                .ok()
                .getJsonArray("rows")
                .getValuesAs(JsonObject.class)
                .stream()
                .map(row -> row.getJsonObject("doc"))
                .toList();
    }

    private static Http start() {
        if (System.getenv("COUCHDB_URL") != null) {
            String user = System.getenv("COUCHDB_USER");
            Http server = new Http(
                    System.getenv("COUCHDB_URL").replaceFirst("/$", ""),
                    user == null ? null : user + ":" + System.getenv("COUCHDB_PASSWORD"));
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> MADE.forEach(name -> server.send("DELETE", "/" + name, ""))));
            return server;
        }
        try {
            install();
            int port = Ports.free();
            Path work = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "pouchdb");
            Process process = new ProcessBuilder(
                            "node",
                            INSTALLED
                                    .resolve("node_modules/pouchdb-server/bin/pouchdb-server")
                                    .toString(),
                            "--in-memory",
                            "--no-stdout-logs",
                            "--host",
                            "127.0.0.1",
                            "--port",
                            String.valueOf(port))
                    .directory(work.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(work.resolve("output.log").toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
            Http server = new Http("http://127.0.0.1:" + port, null);
            await().pollInSameThread()
                    .atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .until(() -> server.get("/").status() == 200);
            return server;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("pouchdb-server did not start. The tests need Node, or COUCHDB_URL.", e);
        }
    }

    private static void install() throws IOException, InterruptedException {
        Path lock = Path.of("src/test/pouchdb/package-lock.json");
        Path done = INSTALLED.resolve("installed.json");
        if (Files.exists(done) && Files.mismatch(lock, done) < 0) {
            return;
        }
        Files.createDirectories(INSTALLED);
        for (String name : List.of("package.json", "package-lock.json")) {
            Files.copy(lock.resolveSibling(name), INSTALLED.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        // In memory it needs none of its native modules, whose scripts would download or compile.
        Process npm = new ProcessBuilder("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund")
                .directory(INSTALLED.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(npm.getInputStream().readAllBytes(), UTF_8);
        assertThat(npm.waitFor()).as(said).isZero();
        Files.copy(lock, done, StandardCopyOption.REPLACE_EXISTING);
    }
}
