package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;

/**
 * Kills the real server while jobs read every kind of article and write every format, on both stores, and compares with an undisturbed run.
 * {@code -Dtaxabatch.kills} and {@code -Dtaxabatch.seed} choose the length and the points.
 */
class KillIT {
    private static final int KILLS = Integer.getInteger("taxabatch.kills", 6);
    private static final int ARTICLES = 60;
    private static final int TAXA_EACH = 3;
    private static final int CHUNK = 3;
    private static final List<String> STEPS = List.of("extract", "reconcile", "translate", "validate", "export");
    private static final List<String> STORES = List.of("embedded", "couchdb");
    private static final int COPIES = 6;

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("taxabatch.seed", 1));
    private final Map<String, Integer> hits = new TreeMap<>();
    private int kills;
    private Jobs jobs;

    /** A job with its parameters, but for the store and the folder of the output. */
    private record Work(String job, String output, Map<String, String> parameters) {
        Work(String job, String output, Object... parameters) {
            this(job, output, Jobs.parameters(parameters));
        }
    }

    /** A job, by its latest execution. */
    private static final class Pipeline {
        /** The items that each step has committed, over all attempts. */
        final Map<String, Integer> committed = new HashMap<>();

        Work work;
        String store;
        Path output;
        int id;
    }

    @Test
    void restartsAfterKillsWriteTheRecordsOfAnUndisturbedRun() throws Exception {
        List<Work> works = works();
        try (Product product = new Product(folder).withCouch().with("TAXABATCH_CHUNK_ITEMS", CHUNK)) {
            jobs = product.serve();
            Map<Work, List<String>> expected = new HashMap<>();
            for (Pipeline undisturbed : launch(works, -1)) {
                jobs.end(undisturbed.id, "COMPLETED");
                expected.put(undisturbed.work, records(undisturbed.output));
                assertThat(String.join("", records(undisturbed.output))).contains("ellipsoid");
            }
            for (int round = 0; wantsMore(); round++) {
                List<Pipeline> pipelines = launch(works, round);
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
                            .as(pipeline.output.toString())
                            .isEqualTo(expected.get(pipeline.work));
                    countCommitted(pipeline, execution);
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

    private List<Work> works() throws IOException {
        String annotated = "couchdb:" + Articles.database(ARTICLES, TAXA_EACH);
        Path raw = Files.createDirectory(folder.resolve("raw"));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(raw.resolve("more.zip")))) {
            for (int copy = 0; copy < COPIES; copy++) {
                Files.copy(Path.of("samples/articles/cloud-forest-fungi.pdf"), raw.resolve("a" + copy + ".pdf"));
                Files.copy(Path.of("samples/articles/two-new-fungi.xml"), raw.resolve("b" + copy + ".xml"));
                zip.putNextEntry(new ZipEntry("c" + copy + ".txt"));
                Files.copy(Path.of("samples/raw/dune-fungi.txt"), zip);
            }
        }
        Random descriptions = new Random(1);
        Path table = Files.write(
                folder.resolve("descriptions.csv"),
                IntStream.rangeClosed(0, ARTICLES * TAXA_EACH)
                        .mapToObj(row -> row == 0 ? "description" : '"' + Articles.description(descriptions) + '"')
                        .toList());
        return List.of(
                new Work("taxa-pipeline", "taxa.parquet", "source", annotated),
                new Work("taxa-pipeline", "taxa.jsonl", "source", raw),
                new Work("taxa-pipeline", "traits.csv", "source", raw, "layout", "traits"),
                new Work("taxa-pipeline", "matrix.xlsx", "source", annotated, "layout", "matrix"),
                new Work("taxa-pipeline", "archive.zip", "source", annotated),
                new Work("translate-file", "rows.csv", "input", table, "layout", "traits"));
    }

    /** Each job takes the two kinds of store in turn. */
    private List<Pipeline> launch(List<Work> works, int round) {
        List<Pipeline> pipelines = new ArrayList<>();
        for (Work work : works) {
            Pipeline pipeline = new Pipeline();
            pipeline.work = work;
            pipeline.store = STORES.get(Math.floorMod(round + pipelines.size(), 2));
            pipeline.output = folder.resolve("round" + round).resolve(work.output());
            Map<String, String> parameters = new HashMap<>(work.parameters());
            parameters.put("output", pipeline.output.toString());
            if (parameters.containsKey("source")) {
                parameters.put("store", pipeline.store + ":" + Couch.newName());
            }
            pipeline.id = jobs.http()
                    .post("/api/jobs/" + work.job() + "/executions", parameters)
                    .ok()
                    .getInt("id");
            pipelines.add(pipeline);
        }
        return pipelines;
    }

    /** No item that a step has committed is done again, so only the work in flight is. */
    private static void countCommitted(Pipeline pipeline, JsonObject execution) {
        for (JsonObject step : execution.getJsonArray("steps").getValuesAs(JsonObject.class)) {
            String name = step.getString("name");
            if (step.getInt("execution") == pipeline.id && step.containsKey("total")) {
                int committed = pipeline.committed.merge(
                        name, step.getJsonObject("metrics").getInt("readCount"), Integer::sum);
                assertThat(committed).as(name + " in " + execution).isLessThanOrEqualTo(step.getInt("total"));
                if (committed == step.getInt("total") && pipeline.work.output().matches(".*(xlsx|zip)")) {
                    // A kill just after these appear leaves no staged rows to go on from, so they are written again.
                    pipeline.committed.remove("export");
                }
            }
        }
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
            // What the server had shown before the kill was on disk, but for the last commit: H2 shows one while it
            // writes it.
            running(seen.get(i))
                    .ifPresent(step -> assertThat(
                                    Jobs.step(found, step.getString("name")).getInt("done", 0))
                            .isGreaterThanOrEqualTo(step.getInt("done", 0) - CHUNK));
            if (!found.getString("status").equals("COMPLETED")) {
                assertThat(found.getString("failure")).startsWith("Interrupted");
                STEPS.stream()
                        .filter(name ->
                                Jobs.step(found, name).getString("status", "").equals("FAILED"))
                        .forEach(name -> hits.merge(pipeline.store + " " + name, 1, Integer::sum));
                assertStoreHolds(found);
                countCommitted(pipeline, found);
                pipeline.id = jobs.restart(pipeline.id);
            }
        }
    }

    /** Every translation that was reported as done has survived, so none is made twice. */
    private void assertStoreHolds(JsonObject execution) {
        int translated = Jobs.step(execution, "translate").getInt("done", 0);
        if (translated > 0 && execution.getJsonObject("parameters").containsKey("store")) {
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

    private static List<String> records(Path output) throws IOException {
        if (!output.toString().matches(".*(xlsx|zip)")) {
            return Duck.query(output, "SELECT * FROM FILE");
        }
        List<String> parts = new ArrayList<>();
        try (ZipFile zip = new ZipFile(output.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                // These hold the time of writing.
                if (!entry.getName().matches("eml.xml|docProps/.*")) {
                    parts.add(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
                }
            }
        }
        return parts;
    }
}
