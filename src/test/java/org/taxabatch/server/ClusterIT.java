package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.ChatMock;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Ports;
import org.taxabatch.testing.Postgres;
import org.taxabatch.testing.Product;

/**
 * Two coordinators on one PostgreSQL, twelve hours of time zone apart, and worker processes. {@code .ci/cluster} runs
 * it. The tests share the processes, and the last one kills them.
 */
@EnabledIfEnvironmentVariable(named = Postgres.ADDRESS, matches = ".+")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final String BROKER_PASSWORD = "a-broker-secret-$1";
    private static final String KEY = "an-endpoint-secret";
    private static final int ARTICLES = 60;
    private static final int TAXA_EACH = 20;

    private final String broker = "tcp://127.0.0.1:" + Ports.free();
    private final Semaphore answers = new Semaphore(0);
    private Path folder;
    private Postgres postgres;
    private ChatMock endpoint;
    private Product first;
    private Product second;
    private Product machine;
    private Jobs a;
    private Jobs b;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        postgres = new Postgres();
        endpoint = new ChatMock(number -> {
            answers.acquire();
            return ChatMock.Reply.saying("{\"pileus\":{\"color\":[\"white\"]}}", "stop");
        });
        first = coordinator("first", "Pacific/Auckland").with("TAXABATCH_BROKER_URL", broker);
        // Its broker is the first's external one.
        second = coordinator("second", "UTC").with("TAXABATCH_BROKER_LISTEN", broker);
        machine = new Product(Files.createDirectory(folder.resolve("workers")))
                .with("TAXABATCH_BROKER_URL", broker)
                .with("TAXABATCH_BROKER_PASSWORD", BROKER_PASSWORD);
        a = first.serve();
        b = second.serve();
    }

    @AfterAll
    void end() {
        Stream.of(machine, second, first).filter(Objects::nonNull).forEach(Product::close);
        endpoint.close();
    }

    @Test
    void bothOwnersGetInEverywhereAndAUserIsKnownToBoth() {
        assertThat(a.http().credentials()).startsWith("admin:");
        assertThat(b.http().credentials()).startsWith("admin-");
        a.http().as(b.http().credentials()).get("/api/me").ok();
        b.http().as(a.http().credentials()).get("/api/me").ok();
        String password = a.http()
                .post("/api/users", Map.of("name", "ada", "role", "viewer"))
                .ok()
                .getString("password");
        assertThat(b.http().as("ada:" + password).get("/api/me").ok().getString("role"))
                .isEqualTo("viewer");
        assertThat(b.http().send("DELETE", "/api/users/ada", "").status()).isEqualTo(204);
        a.http().as("ada:" + password).get("/api/me").refused(401);
    }

    @Test
    void aJobReadsTheSameFromBothAndCanBePurgedFromEither() throws Exception {
        Path articles = Articles.folder(folder.resolve("few"), 2, 2);
        Files.writeString(articles.resolve("bad.txt.ann"), "[@Pileus white.#Description*]\n");
        Instant before = Instant.now().minusSeconds(1);
        Map<String, String> parameters = Jobs.parameters("source", articles, "output", folder.resolve("few.csv"));
        String launch = "/api/jobs/taxa-pipeline/executions";
        int id = a.http().post(launch, parameters, "Idempotency-Key", "k").ok().getInt("id");
        JsonObject execution = b.end(id, "COMPLETED");
        assertThat(a.get(id)).isEqualTo(execution);
        assertThat(b.http()
                        .as(a.http().credentials())
                        .post(launch, parameters, "Idempotency-Key", "k")
                        .ok()
                        .getInt("id"))
                .isEqualTo(id);
        for (Jobs each : List.of(a, b)) {
            JsonObject line =
                    each.http().get("/api/executions/" + id + "/log").items().get(0);
            assertThat(Stream.of(execution.getString("created"), execution.getString("ended"), line.getString("time"))
                            .map(Instant::parse))
                    .allSatisfy(time -> assertThat(time).isBetween(before, Instant.now()));
        }
        assertThat(b.problems(execution)).singleElement().asString().contains("bad.txt.ann");
        assertThat(b.http()
                        .get("/api/executions?job=taxa-pipeline&status=COMPLETED")
                        .items())
                .contains(execution);
        assertThat(b.http().send("DELETE", "/api/executions/" + id, "").status())
                .isEqualTo(204);
        a.http().get("/api/executions/" + id).refused(404);
    }

    @Test
    void aLiveJobIsLeftAloneButCanBeStoppedAndMovedBackAndForth() throws Exception {
        Path output = folder.resolve("moved.jsonl");
        int id = a.start("translate-file", "input", table(), "output", output, "translator", "lab");
        Jobs owner = a;
        Jobs other = b;
        for (int move = 1; move <= 3; move++) {
            advance(other, id, 10 * move);
            other.act(id, "restart").refused(409);
            other.launch("translate-file", "input", table(), "output", output).refused(409);
            if (move == 1) {
                int live = id;
                soon().during(Duration.ofSeconds(4))
                        .until(() -> b.get(live).getString("status").equals("STARTED"));
            }
            other.act(id, "stop").ok();
            owner.end(id, "STOPPED");
            id = other.restart(id);
            Jobs former = owner;
            owner = other;
            other = former;
        }
        finish(a, id, output);
    }

    @Test
    void aJobOnAnEmbeddedStoreStaysWithItsHome() throws Exception {
        int id = a.start(
                "taxa-pipeline",
                "source",
                Articles.folder(folder.resolve("one"), 1, 1),
                "store",
                "embedded:one",
                "translator",
                "cluster");
        soon().until(() -> b.log(id).contains("No worker is connected"));
        b.act(id, "stop").ok();
        b.end(id, "STOPPED");
        assertThat(b.act(id, "restart").refused(409)).contains("another server's home");
        assertThat(b.act(id, "abandon").ok().getString("status")).isEqualTo("ABANDONED");
    }

    @Test
    void aCoordinatorThatLosesItsClaimStopsWriting() throws Exception {
        Path output = folder.resolve("claimed.jsonl");
        int id = a.start("translate-file", "input", table(), "output", output, "translator", "lab");
        advance(b, id, 10);
        assertThat(
                        postgres.query(
                                "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory' AND mode = 'ExclusiveLock'"))
                .hasSize(2);
        soon().until(() -> b.log(id).contains("lost its claim") && b.log(id).contains("translate-file failed"));
        b.end(id, "FAILED");
        assertThat(output).doesNotExist();
        finish(a, b.restart(id), output);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void afterAWorkerAndThenTheCoordinatorAreKilledTheRecordsAreThoseOfOneMachine() throws Exception {
        String source = "couchdb:" + Articles.database(ARTICLES, TAXA_EACH);
        Path alone = folder.resolve("alone.parquet");
        Path together = folder.resolve("together.parquet");
        b.run("taxa-pipeline", "source", source, "output", alone, "batchSize", 1);

        // One segment at a time makes the job last, and leaves work in both workers' hands.
        Product.Running doomed = machine.start("worker", "batchSize=1");
        Product.Running survivor = machine.start("worker", "batchSize=1");
        for (Product.Running worker : List.of(doomed, survivor)) {
            soon().until(() -> Files.readString(worker.out()).contains("is connected"));
        }
        ProcessBuilder healthcheck = new ProcessBuilder("docker/healthcheck");
        healthcheck.environment().put("TAXABATCH_HOME", machine.home().folder().toString());
        soon().until(() -> healthcheck.start().waitFor() == 0);
        assertThat(b.http()
                        .post(
                                "/api/translations",
                                Map.of(
                                        "description",
                                        "Pileus white.",
                                        "parameters",
                                        Map.of("translator", "cluster", "maxNewTokens", 99)))
                        .refused(503))
                .contains("refuses the work");

        String store = "couchdb:" + Couch.newName();
        int id =
                a.start("taxa-pipeline", "source", source, "store", store, "output", together, "translator", "cluster");
        soon().until(() -> a.log(id).split("joined", -1).length == 3);
        a.awaitProgress(id, "translate", 20);
        doomed.process().destroyForcibly().waitFor();
        // Taxa go out in the order of their ids, so these include all that the dead worker held.
        int handedOut = done(id) + 60;
        a.awaitProgress(id, "translate", handedOut);
        String firstTaxa =
                "/" + store.substring("couchdb:".length()) + "/_all_docs?include_docs=true&limit=" + handedOut;
        soon().until(() -> Couch.SERVER.get(firstTaxa).ok().getJsonArray("rows").stream()
                .allMatch(row -> row.asJsonObject().getJsonObject("doc").containsKey("status")));
        first.kill();
        assertThat(done(id)).isLessThan(ARTICLES * TAXA_EACH);
        assertThat(b.end(id, "FAILED").getString("failure")).startsWith("Interrupted");

        assertThat(b.log(id)).doesNotContain("Sending them again");

        int takenOver = b.restart(id);
        b.awaitProgress(takenOver, "translate", done(id) + 30);
        assertThat(b.log(takenOver)).contains("Going on from the checkpoint");
        // The broker dies with this one. The worker waits for the next.
        second.kill();
        b = second.with("TAXABATCH_AUTO_RESTART", true).serve();
        JsonObject execution = b.end(b.get(takenOver).getInt("restartedAs"), "COMPLETED");
        assertThat(Jobs.count(execution, "validate", "total")).isEqualTo(ARTICLES * TAXA_EACH);
        assertThat(Duck.query(together, "SELECT * FROM FILE"))
                .hasSize(ARTICLES * TAXA_EACH)
                .isEqualTo(Duck.query(alone, "SELECT * FROM FILE"));

        survivor.process().destroy();
        survivor.end();
        assertNoSecretShows();
    }

    private void assertNoSecretShows() throws Exception {
        List<String> texts = new ArrayList<>(
                postgres.query(
                        "SELECT e::text FROM job_execution e UNION ALL SELECT s::text FROM step_execution s UNION ALL SELECT message FROM tb_log"));
        texts.add(second.server().info().commandLine().orElseThrow());
        for (String process : List.of("first", "second", "workers")) {
            try (Stream<Path> files = Files.list(folder.resolve(process))) {
                for (Path log : files.filter(Files::isRegularFile).toList()) {
                    texts.add(Files.readString(log));
                }
            }
        }
        assertThat(String.join("\n", texts)).doesNotContain(BROKER_PASSWORD, KEY, Postgres.password());
    }

    private Product coordinator(String name, String zone) throws IOException {
        return postgres.use(new Product(Files.createDirectory(folder.resolve(name))))
                .withCouch()
                .with("TZ", zone)
                .with("TAXABATCH_ROOTS", folder)
                .with("TAXABATCH_CHUNK_ITEMS", 10)
                .with("TAXABATCH_BROKER_PASSWORD", BROKER_PASSWORD)
                .with("TAXABATCH_ENDPOINT_LAB_URL", endpoint.url())
                .with("TAXABATCH_ENDPOINT_LAB_MODEL", "mock")
                .with("TAXABATCH_ENDPOINT_LAB_CONCURRENCY", 1)
                .with("TAXABATCH_ENDPOINT_LAB_KEY", KEY);
    }

    private Path table() throws IOException {
        Path table = folder.resolve("table.csv");
        return Files.exists(table)
                ? table
                : Files.writeString(
                        table,
                        IntStream.range(0, 100)
                                .mapToObj(n -> n + ",Pileus white.\n")
                                .collect(Collectors.joining("", "n,description\n", "")));
    }

    /** The endpoint answers only as often as it is let, so the job stays alive. */
    private void advance(Jobs jobs, int id, int rows) {
        soon().until(() -> {
            if (answers.availablePermits() == 0) {
                answers.release();
            }
            return Jobs.step(jobs.get(id), "translate").getInt("done", 0) >= rows;
        });
    }

    private void finish(Jobs jobs, int id, Path output) {
        answers.release(1000);
        jobs.end(id, "COMPLETED");
        answers.drainPermits();
        assertThat(Duck.query(output, "SELECT n, status FROM FILE"))
                .isEqualTo(IntStream.range(0, 100).mapToObj(n -> n + "|ok").toList());
    }

    private int done(int id) {
        return Jobs.step(b.get(id), "translate").getInt("done");
    }

    private static ConditionFactory soon() {
        return await().pollInterval(Duration.ofMillis(50)).atMost(Duration.ofMinutes(4));
    }
}
