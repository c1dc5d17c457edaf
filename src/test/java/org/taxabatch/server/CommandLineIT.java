package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.store.JsonFields;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Certificates;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.FaultyProxy;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Ports;
import org.taxabatch.testing.Product;

class CommandLineIT {
    @TempDir
    Path folder;

    @Test
    void aCopyOfTheDistributionRunsTheDemoAndLeavesNoServer() throws Exception {
        Path copy = folder.resolve("a copy");
        assertThat(new ProcessBuilder("cp", "-R", Product.DISTRIBUTION.toString(), copy.toString())
                        .start()
                        .waitFor())
                .isZero();
        try (Product product = new Product(copy, folder)) {
            Path parquet = product.home().files().resolve("demo/taxa.parquet");
            assertThat(product.run("demo").expect(0).out()).contains("│", "color: ", parquet.toString());
            assertThat(Duck.query(parquet, "SELECT count(*) > 4, bool_and(json_valid) FROM FILE"))
                    .containsExactly("true|true");
            assertThat(product.home().isTaken()).isFalse();
        }
    }

    @Test
    void badUsageAndHelpNeedNoServer() throws Exception {
        try (Product product = new Product(folder)) {
            assertThat(product.run("run", "taxa-pipeline", "--help").expect(0).out())
                    .contains("source=", "maxNewTokens=", "--restart-token");
            assertThat(product.run("run", "taxa").expect(2).err()).contains("taxa-pipeline");
            assertThat(product.run("run", "export-taxa", "output=a.csv", "layout=wide")
                            .expect(2)
                            .err())
                    .contains("taxa, traits");
            product.run("stop", "first").expect(2);
            assertThat(product.run("status", "--server", "http://127.0.0.1:" + Ports.free())
                            .expect(4)
                            .err())
                    .contains("No server");
            assertThat(product.home().folder()).doesNotExist();
        }
    }

    @Test
    void aSchedulersRerunGoesOnAfterASignalAFailureAndACrash() throws Exception {
        String articles = Articles.database(12, 2);
        try (FaultyProxy proxy = new FaultyProxy();
                Product product = new Product(folder).with("TAXABATCH_CHUNK_ITEMS", 2)) {
            Files.createDirectories(product.home().folder());
            Files.writeString(
                    product.home().settings(),
                    "# for the tests\nTAXABATCH_AUTO_RESTART=true\nCOUCHDB_SLOW_URL = " + proxy.url() + "\n");
            Jobs jobs = product.serve();
            String[] command = {
                "run",
                "taxa-pipeline",
                "source=couchdb:slow/" + articles,
                "output=taxa.jsonl",
                "--restart-token",
                "token",
                "--json"
            };
            Semaphore reached = new Semaphore(0);
            Semaphore release = new Semaphore(0);

            proxy.misbehave(call -> call.is("/a004/") && hold(reached, release));
            Product.Running signalled = product.start(command);
            assertThat(reached.tryAcquire(2, TimeUnit.MINUTES)).isTrue();
            signalled.awaitSaying("Execution 1.");
            assertThat(product.run(Arrays.copyOf(command, 4)).expect(1).err()).contains("Execution 1 is writing");
            signalled.process().destroy();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> jobs.get(1).getString("status").equals("STOPPING"));
            release.release();
            assertThat(JsonFields.parse(signalled.end().expect(3).out()).getString("status"))
                    .isEqualTo("STOPPED");

            proxy.misbehave(call -> call.is("/a007/") && call.answer(401, "{}"));
            assertThat(product.run(command).expect(1).err()).contains("Going on from the checkpoint", "401");
            assertThat(folder.resolve("token")).content().contains("\"execution\":2");

            proxy.misbehave(call -> call.is("/a010/") && hold(reached, release));
            Product.Running waiting = product.start(command);
            assertThat(reached.tryAcquire(2, TimeUnit.MINUTES)).isTrue();
            waiting.awaitSaying("Execution 3.");
            product.kill();
            proxy.behave();
            product.serve();
            JsonObject done = JsonFields.parse(waiting.end().expect(0).out());

            assertThat(done.getInt("instance")).isEqualTo(jobs.get(1).getInt("instance"));
            assertThat(folder.resolve("taxa.jsonl")).content().hasLineCount(24);
            assertThat(folder.resolve("token")).doesNotExist();
            assertThat(JsonFields.parse(product.run(command).expect(0).out()).getInt("instance"))
                    .isNotEqualTo(done.getInt("instance"));
            assertThat(product.run("logs", "3").expect(0).out()).contains("Interrupted");
            assertThat(product.run("status").expect(0).out()).contains("STOPPED", "FAILED", "COMPLETED");
            product.run("restart", "1").expect(2);

            Path latest =
                    Files.createSymbolicLink(folder.resolve("latest"), Files.createDirectory(folder.resolve("empty")));
            String[] linked = {"run", "extract-taxa", "source=latest", "--restart-token", "token"};
            product.run(linked).expect(1);
            Files.delete(latest);
            Files.createSymbolicLink(latest, Articles.folder(folder.resolve("full"), 1, 1));
            product.run(linked).expect(0);
        }
    }

    @Test
    void sigtermStopsAJobInTheMiddleOfTranslatingAndAPrivateServerFinishesIt() throws Exception {
        Articles.folder(folder.resolve("articles"), 10, 200);
        try (Product product = new Product(folder)) {
            Jobs jobs = product.serve();
            assertThat(product.run("serve", "--port", String.valueOf(Ports.free()))
                            .expect(1)
                            .err())
                    .contains("already runs");
            int id = jobs.start(
                    "taxa-pipeline",
                    "source",
                    folder.resolve("articles"),
                    "output",
                    folder.resolve("taxa.parquet"),
                    "batchSize",
                    1);
            jobs.awaitProgress(id, "translate", 1);
            product.terminate();

            Product.Running restart = product.start("restart", String.valueOf(id), "batchSize=64");
            restart.awaitSaying("Starting a server");
            // A standing server waits for the private one, and a command waits for a standing one that is starting.
            Product.Running standing = product.start("serve", "--port", String.valueOf(Ports.free()));
            assertThat(restart.end().expect(0).err()).contains("Going on from the checkpoint");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> product.home()
                            .claimant()
                            .equals(Optional.of(standing.process().toHandle())));
            Product.Result status = product.run("status", String.valueOf(id)).expect(0);

            assertThat(status.out()).contains("taxa-pipeline: STOPPED");
            assertThat(status.err()).doesNotContain("Starting a server");
            assertThat(Duck.query(
                            folder.resolve("taxa.parquet"), "SELECT count(DISTINCT _id), count(status) FROM FILE"))
                    .containsExactly("2000|2000");
        }
    }

    @Test
    void aServerWithTlsOpensNoOtherPortAndServesTheOtherCommands() throws Exception {
        Path keys = Certificates.selfSigned(folder.resolve("keys.p12"), "key-secret");
        int tlsPort = Ports.free();
        try (Product product = new Product(folder)
                .withCouch()
                .with("TAXABATCH_TLS_KEYSTORE", keys)
                .with("TAXABATCH_TLS_PASSWORD", "key-secret")
                .with("TAXABATCH_TLS_PORT", tlsPort)) {
            product.serve();
            if (Files.isDirectory(Path.of("/proc/self/net"))) {
                assertThat(listeningPorts(product.server().pid()))
                        .containsExactlyInAnyOrder(
                                tlsPort, URI.create(product.url()).getPort());
            }
            assertThat(JsonFields.parse(product.run("translate", "Pileus 5 cm broad, white.")
                            .expect(0)
                            .out()))
                    .containsOnlyKeys("pileus");
            assertThat(product.run("doctor").expect(0).out())
                    .contains("Java", "CUDA", "pileus", Couch.SERVER.url() + " answers");
            assertThat(product.run("doctor", "model=absent").expect(1).out()).contains("FAIL  Model");
            String password =
                    product.run("user", "add", "vera", "viewer").expect(0).out().strip();

            product.with("TAXABATCH_SERVER", "https://127.0.0.1:" + tlsPort)
                    .with(
                            "JAVA_TOOL_OPTIONS",
                            "-Djavax.net.ssl.trustStore=" + keys + " -Djavax.net.ssl.trustStorePassword=key-secret");
            assertThat(product.run("status").expect(2).err()).contains("TAXABATCH_USER");
            product.with("TAXABATCH_USER", "vera").with("TAXABATCH_PASSWORD", password);
            assertThat(product.run("status").expect(0).out()).contains("No job");
            assertThat(product.run("translate", "Pileus white.").expect(2).err())
                    .contains("operator");
        }
    }

    private static boolean hold(Semaphore reached, Semaphore release) throws InterruptedException {
        reached.release();
        return !release.tryAcquire(50, TimeUnit.SECONDS);
    }

    private static List<Integer> listeningPorts(long pid) throws IOException {
        Set<String> sockets = new HashSet<>();
        for (File descriptor : new File("/proc/" + pid + "/fd").listFiles()) {
            if (Files.isSymbolicLink(descriptor.toPath())) {
                sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            }
        }
        List<Integer> ports = new ArrayList<>();
        for (Path table : Stream.of("tcp", "tcp6")
                .map(name -> Path.of("/proc/" + pid + "/net", name))
                .filter(Files::exists)
                .toList()) {
            Files.readAllLines(table).stream()
                    .map(line -> line.strip().split("\\s+", -1))
                    .filter(cells -> cells[3].equals("0A") && sockets.contains("socket:[" + cells[9] + "]"))
                    .forEach(cells -> ports.add(Integer.parseInt(cells[1].replaceFirst(".*:", ""), 16)));
        }
        return ports;
    }
}
