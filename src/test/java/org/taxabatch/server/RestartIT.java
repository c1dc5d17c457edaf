package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.taxabatch.testing.Jobs.count;
import static org.taxabatch.testing.Jobs.step;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.SharedServer;
import org.taxabatch.testing.SmallDisk;

class RestartIT extends SharedServer {
    private final AtomicInteger calls = new AtomicInteger();

    @Test
    void anOutageFailsTheStepAndARestartLosesNothingAroundABadItem() {
        String articles = Articles.database(20, 1);
        Couch.putArticle(articles, "a012", "%PDF-1.7\n");
        String taxa = Couch.newName();
        Set<String> logins = ConcurrentHashMap.newKeySet();
        proxy().misbehave(call -> {
            logins.add(new String(
                    Base64.getDecoder()
                            .decode(call.exchange()
                                    .getRequestHeaders()
                                    .getFirst("Authorization")
                                    .substring(6)),
                    UTF_8));
            return call.is("/a014/") && call.answer(500, "{\"error\":\"down\"}");
        });
        int first = jobs.start("extract-taxa", "source", "couchdb:faulty/" + articles, "store", "couchdb:" + taxa);
        JsonObject failed = jobs.end(first, "FAILED");
        assertThat(failed.getString("failure")).contains("500", proxy().url());
        assertThat(logins).containsExactly("other:" + PROXY_PASSWORD);

        // A restart that fails before its first commit, and then one that gets through.
        proxy().misbehave(call -> call.is(".ann") && call.cutShort());
        int second = jobs.restart(first);
        jobs.end(second, "FAILED");
        proxy().behave();
        assertThat(jobs.act(first, "restart").refused(409)).contains("restarted as " + second);
        JsonObject done = jobs.end(jobs.restart(second), "COMPLETED");

        assertThat(Couch.documents(taxa)).hasSize(19);
        assertThat(count(done, "extract", "taxa")).isEqualTo(19);
        assertThat(jobs.problems(done)).singleElement().asString().contains("a012", "PDF");
        assertThat(failed + jobs.log(first)).doesNotContain(PROXY_PASSWORD);
    }

    @Test
    void aRestartReadsOnlyWhatFollowsItsCheckpoint() {
        String articles = Articles.database(20, 1);
        proxy().misbehave(call -> call.is("/a017/") && call.answer(401, "{}"));
        int first = jobs.start("extract-taxa", "source", "couchdb:faulty/" + articles, "store", store);
        int done = step(jobs.end(first, "FAILED"), "extract").getInt("done");
        proxy().misbehave(call -> call.is(".ann") && calls.incrementAndGet() < 0);
        // Keys, unlike counts, do not shift when a document arrives before them.
        Couch.putArticle(articles, "a", Articles.article(50, 1));
        Couch.putArticle(articles, "z", Articles.article(51, 1));

        assertThat(count(jobs.end(jobs.restart(first), "COMPLETED"), "extract", "taxa"))
                .isEqualTo(21);
        assertThat(done).isBetween(13, 17);
        assertThat(calls).hasValue(21 - done);
    }

    @Test
    void aStoppedTranslationGoesOnAndTakesInTaxaAddedMeanwhile() throws IOException {
        String taxa = Couch.newName();
        jobs.run("extract-taxa", "source", Articles.folder(folder, 2, 20), "store", "couchdb:" + taxa);
        CountDownLatch release = holdAt("_bulk_docs", 3);
        int first = jobs.start("translate-taxa", "store", "couchdb:faulty/" + taxa);
        await().atMost(Duration.ofMinutes(2)).until(() -> calls.get() == 3);
        assertThat(jobs.act(first, "abandon").refused(409)).contains("still running");
        assertThat(jobs.act(first, "stop").ok().getString("status")).isEqualTo("STOPPING");
        release.countDown();
        int before = step(jobs.end(first, "STOPPED"), "translate").getInt("done");

        Couch.put(taxa, "taxon_0", Map.of("description", "Pileus white."));
        Couch.put(taxa, "taxon_z", Map.of("description", "Pileus red."));
        JsonObject done = jobs.end(jobs.restart(first), "COMPLETED");

        assertThat(before).isBetween(3, 20);
        assertThat(step(done, "translate").getJsonObject("metrics").getInt("readCount"))
                .isEqualTo(42 - before);
        assertThat(Couch.documents(taxa)).hasSize(42).allMatch(document -> document.getBoolean("json_valid"));
        assertThat(jobs.act(done.getInt("id"), "restart").refused(409)).contains("COMPLETED");
    }

    @Test
    void aLimitHoldsWhenAWriteGotThroughButItsCheckpointDidNot() throws IOException {
        String taxa = Couch.newName();
        jobs.run("extract-taxa", "source", Articles.folder(folder, 1, 20), "store", "couchdb:" + taxa);
        proxy().misbehave(call -> call.is("_bulk_docs") && call.cutShort());
        int first = jobs.start("translate-taxa", "store", "couchdb:faulty/" + taxa, "limit", 8);
        jobs.end(first, "FAILED");
        proxy().behave();
        jobs.end(jobs.restart(first), "COMPLETED");
        assertThat(Couch.documents(taxa))
                .filteredOn(document -> document.containsKey("features_json"))
                .hasSize(8);
    }

    @Test
    void anOutputAppearsWholeAndBelongsToOneJobAtATime() throws IOException {
        String taxa = Couch.newName();
        jobs.run("extract-taxa", "source", Articles.folder(folder.resolve("in"), 1, 230), "store", "couchdb:" + taxa);
        Path output =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("taxa.jsonl"), "earlier");
        Object[] parameters = {"store", "couchdb:faulty/" + taxa, "output", output};
        CountDownLatch release = holdAt("include_docs", 2);
        int first = jobs.start("export-taxa", parameters);
        await().atMost(Duration.ofMinutes(2)).until(() -> calls.get() == 2);

        assertThat(jobs.launch("export-taxa", parameters).refused(409)).contains("Execution " + first + " is writing");
        jobs.act(first, "stop").ok();
        release.countDown();
        jobs.end(first, "STOPPED");
        assertThat(output).hasContent("earlier");
        http.get("/api/executions/" + first + "/output").refused(409);

        // Staged rows that are lost cost time, not data.
        try (Stream<Path> staged = Files.walk(output.getParent())) {
            for (Path file : staged.filter(Files::isRegularFile)
                    .filter(file -> !file.equals(output))
                    .toList()) {
                Files.delete(file);
            }
        }
        int second = jobs.restart(first);
        jobs.end(second, "COMPLETED");
        assertThat(jobs.log(second)).contains("Beginning anew");
        assertThat(Duck.query(output, "SELECT count(*), count(DISTINCT _id) FROM FILE"))
                .containsExactly("230|230");
        assertThat(output.getParent().toFile().list()).containsExactly("taxa.jsonl");
    }

    @Test
    void abandoningRemovesTheStagedRows() throws IOException {
        String taxa = Couch.newName();
        jobs.run("extract-taxa", "source", Articles.folder(folder.resolve("in"), 1, 10), "store", "couchdb:" + taxa);
        Path out = Files.createDirectory(folder.resolve("out"));
        proxy().misbehave(call -> call.is("include_docs") && calls.incrementAndGet() > 1 && call.answer(403, "{}"));
        int id = jobs.start("export-taxa", "store", "couchdb:faulty/" + taxa, "output", out.resolve("taxa.csv"));
        jobs.end(id, "FAILED");
        assertThat(out).isNotEmptyDirectory();
        assertThat(jobs.act(id, "abandon").ok().getString("status")).isEqualTo("ABANDONED");
        assertThat(out).isEmptyDirectory();
        jobs.act(id, "restart").refused(409);
    }

    @Test
    void aFullDiskFailsTheJobAndLeavesNoOutputUntilThereIsRoom() throws Exception {
        jobs.run("extract-taxa", "source", Articles.folder(folder.resolve("in"), 1, 300), "store", store);
        try (SmallDisk disk = new SmallDisk(folder.resolve("small"), "32k")) {
            Path output = disk.folder().resolve("taxa.csv");
            int id = jobs.start("export-taxa", "store", store, "output", output);
            assertThat(jobs.end(id, "FAILED").getString("failure")).contains("No space left");
            assertThat(output).doesNotExist();
            disk.grow();
            jobs.end(jobs.restart(id), "COMPLETED");
            assertThat(Duck.query(output, "SELECT count(*), count(DISTINCT _id) FROM FILE"))
                    .containsExactly("300|300");
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "taxabatch.slow", matches = "true")
    void aChunkMayTakeLongerThanTheUsualTransactionTimeout() {
        String articles = Articles.database(1, 1);
        // Each answer comes within CouchDB's timeout; the chunk's read and write add up to 200 s.
        proxy().misbehave(call -> {
            if (call.is("_bulk_docs") || call.body().contains("taxon_")) {
                Thread.sleep(50_000);
                return call.is("_bulk_docs") && calls.incrementAndGet() == 1 && call.answer(409, "{}");
            }
            return false;
        });
        JsonObject execution =
                jobs.run("extract-taxa", "source", "couchdb:" + articles, "store", "couchdb:faulty/" + Couch.newName());
        assertThat(calls).hasValue(2);
        assertThat(count(execution, "extract", "taxa")).isEqualTo(1);
    }

    private CountDownLatch holdAt(String route, int number) {
        CountDownLatch release = new CountDownLatch(1);
        proxy().misbehave(call ->
                call.is(route) && calls.incrementAndGet() == number && !release.await(50, TimeUnit.SECONDS));
        return release;
    }
}
