package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;

/**
 * Kills the real server while pipelines run on both stores into all three formats, and compares with an undisturbed run.
 * {@code -Dtaxabatch.kills} and {@code -Dtaxabatch.seed} choose the length and the points.
 */
class KillIT {
    private static final int KILLS = Integer.getInteger("taxabatch.kills", 6);
    private static final int ARTICLES = 60;
    private static final int TAXA_EACH = 3;
    private static final int CHUNK = 3;
    private static final List<String> STEPS = List.of("extract", "reconcile", "translate", "validate", "export");
    private static final List<String> STORES = List.of("embedded", "couchdb");
    private static final List<String> FORMATS = List.of("parquet", "jsonl", "csv");

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("taxabatch.seed", 1));
    private final Map<String, Integer> hits = new TreeMap<>();
    private int kills;
    private Jobs jobs;

    /** A job, by its latest execution. */
    private static final class Pipeline {
        String store;
        Path output;
        int id;
    }

    @Test
    void restartsAfterKillsWriteTheRecordsOfAnUndisturbedRun() throws Exception {
        String source = "couchdb:" + Articles.database(ARTICLES, TAXA_EACH);
        try (Product product = new Product(folder).withCouch().with("TAXABATCH_CHUNK_ITEMS", CHUNK)) {
            jobs = product.serve();
            Map<String, List<String>> expected = new HashMap<>();
            for (String format : FORMATS) {
                Path output = folder.resolve("undisturbed." + format);
                jobs.run("taxa-pipeline", "source", source, "output", output);
                expected.put(format, records(output));
                assertThat(expected.get(format)).hasSize(ARTICLES * TAXA_EACH);
            }
            for (int round = 0; wantsMore(); round++) {
                List<Pipeline> pipelines = launch(source, round);
                while (wantsMore() && awaitKillPoint(pipelines)) {
                    killAndRestart(product, pipelines);
                    if (kills % 5 == 2) {
                        // At once again, before the restarts have committed anything.
                        killAndRestart(product, pipelines);
                    }
                }
                for (Pipeline pipeline : pipelines) {
                    JsonObject execution = jobs.end(pipeline.id, "COMPLETED");
                    assertThat(records(pipeline.output))
                            .isEqualTo(expected.get(pipeline.output.toString().replaceFirst(".*\\.", "")));
                    assertThat(Jobs.count(execution, "validate", "total")).isEqualTo(ARTICLES * TAXA_EACH);
                }
            }
        }
        System.out.println(kills + " kills; jobs hit by store and step: " + hits);
        assertThat(fewestHits()).as("hits in the step hit least").isPositive();
    }

    /** A kill can come just too late for its step, so a few more are allowed. */
    private boolean wantsMore() {
        return kills < KILLS || (fewestHits() == 0 && kills < KILLS + 12);
    }

    private List<Pipeline> launch(String source, int round) {
        List<Pipeline> pipelines = new ArrayList<>();
        for (String format : FORMATS) {
            for (String store : List.of("embedded:" + format + round, "couchdb:" + Couch.newName())) {
                Pipeline pipeline = new Pipeline();
                pipeline.store = store.replaceFirst(":.*", "");
                pipeline.output = folder.resolve(pipeline.store + round + "." + format);
                pipeline.id = jobs.start("taxa-pipeline", "source", source, "store", store, "output", pipeline.output);
                pipelines.add(pipeline);
            }
        }
        return pipelines;
    }

    /** Waits until a job is a random way into one of the steps that have been hit least. False if all end first. */
    private boolean awaitKillPoint(List<Pipeline> pipelines) throws InterruptedException {
        double share = 0.6 * random.nextDouble();
        int fewest = fewestHits();
        while (true) {
            List<JsonObject> executions =
                    pipelines.stream().map(pipeline -> jobs.get(pipeline.id)).toList();
            if (executions.stream()
                    .noneMatch(execution -> execution.getString("status").startsWith("START"))) {
                return false;
            }
            for (int i = 0; i < pipelines.size(); i++) {
                JsonObject step = running(executions.get(i)).orElse(null);
                if (step != null
                        && timesHit(pipelines.get(i).store, step.getString("name")) == fewest
                        && step.getInt("done", 0) > share * step.getInt("total", 0)) {
                    return true;
                }
            }
            Thread.sleep(10);
        }
    }

    private void killAndRestart(Product product, List<Pipeline> pipelines) throws Exception {
        List<JsonObject> seen =
                pipelines.stream().map(pipeline -> jobs.get(pipeline.id)).toList();
        Thread.sleep(random.nextInt(20));
        product.kill();
        kills++;
        jobs = product.serve();
        for (int i = 0; i < pipelines.size(); i++) {
            Pipeline pipeline = pipelines.get(i);
            JsonObject found = jobs.get(pipeline.id);
            // What the server had shown before the kill was on disk.
            running(seen.get(i))
                    .ifPresent(step -> assertThat(
                                    Jobs.step(found, step.getString("name")).getInt("done", 0))
                            .isGreaterThanOrEqualTo(step.getInt("done", 0)));
            if (!found.getString("status").equals("COMPLETED")) {
                assertThat(found.getString("failure")).startsWith("Interrupted");
                STEPS.stream()
                        .filter(name ->
                                Jobs.step(found, name).getString("status", "").equals("FAILED"))
                        .forEach(name -> hits.merge(pipeline.store + " " + name, 1, Integer::sum));
                assertStoreHolds(found);
                pipeline.id = jobs.restart(pipeline.id);
            }
        }
    }

    /** Every translation that was reported as done has survived, so none is made twice. */
    private void assertStoreHolds(JsonObject execution) {
        int translated = Jobs.step(execution, "translate").getInt("done", 0);
        if (translated > 0) {
            String store = execution.getJsonObject("parameters").getString("store");
            assertThat(jobs.http()
                            .get("/api/taxa?status=ok&limit=1000&store=" + store)
                            .items())
                    .hasSizeGreaterThanOrEqualTo(translated);
        }
    }

    /** A long run aims at each step of each store, a short one at each step of either. */
    private int timesHit(String store, String step) {
        return (KILLS >= 20 ? List.of(store) : STORES)
                .stream()
                        .mapToInt(kind -> hits.getOrDefault(kind + " " + step, 0))
                        .sum();
    }

    private int fewestHits() {
        return STORES.stream()
                .flatMap(store -> STEPS.stream().map(step -> timesHit(store, step)))
                .min(Integer::compare)
                .orElseThrow();
    }

    private static Optional<JsonObject> running(JsonObject execution) {
        return STEPS.stream()
                .map(name -> Jobs.step(execution, name))
                .filter(step -> step.getString("status", "").equals("STARTED"))
                .findAny();
    }

    private static List<String> records(Path output) {
        return Duck.query(output, "SELECT * FROM FILE");
    }
}
