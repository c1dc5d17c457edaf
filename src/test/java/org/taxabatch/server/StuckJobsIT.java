package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.FaultyProxy;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;
import org.taxabatch.testing.SmallDisk;

/** No job stays unfinished, or loses its work, through a lack of threads, a shutdown, kills or a full disk. */
class StuckJobsIT {
    @TempDir
    Path folder;

    @Test
    void oneThreadRunsOneJobAndAShutdownsJobsAreResumed() throws Exception {
        try (FaultyProxy proxy = new FaultyProxy();
                Product product = new Product(folder)
                        .with("TAXABATCH_JOB_THREADS", 1)
                        .with("TAXABATCH_AUTO_RESTART", true)
                        .with("COUCHDB_URL", proxy.url())) {
            Jobs jobs = product.serve();
            Object[] parameters = {"source", "couchdb:" + Articles.database(3, 1)};
            proxy.misbehave(call -> call.is(".ann") && call.answer(503, "{}"));
            int running = jobs.start("extract-taxa", parameters);
            int unwanted = jobs.start("extract-taxa", parameters);
            int waiting = jobs.start("extract-taxa", parameters);
            jobs.awaitProgress(running, "extract", 0);

            assertThat(jobs.get(waiting).getString("status")).isEqualTo("STARTING");
            assertThat(jobs.act(unwanted, "stop").ok().getString("status")).isEqualTo("STOPPED");

            product.terminate();
            proxy.behave();
            jobs = product.serve();
            for (int id : List.of(running, waiting)) {
                jobs.end(jobs.get(id).getInt("restartedAs"), "COMPLETED");
            }
            assertThat(jobs.get(unwanted)).doesNotContainKey("restartedAs");
        }
    }

    @Test
    void aSecondKillBeforeTheFirstCommitKeepsTheEarlierWork() throws Exception {
        Path input = Files.writeString(folder.resolve("in.csv"), "text\n" + "a\n".repeat(20));
        Path output = folder.resolve("out.csv");
        AtomicInteger calls = new AtomicInteger();
        try (FaultyProxy service = new FaultyProxy();
                Product product = new Product(folder)
                        .with("ICU_SERVICE_URL", service.url())
                        .with("ICU_BATCH_SIZE", 1)
                        .with("TAXABATCH_CHUNK_ITEMS", 1)) {
            service.misbehave(call -> {
                if (call.is("/health")) {
                    return call.answer(200, "{\"status\": \"healthy\"}");
                }
                int number = calls.incrementAndGet();
                // The server is killed while it waits for each of these.
                return (number == 13 || number == 14)
                        ? !new CountDownLatch(1).await(25, TimeUnit.SECONDS)
                        : call.answer(200, "{\"results\": [\"A\"], \"count\": 1}");
            });
            Jobs jobs = product.serve();
            int id = jobs.start(
                    "transform-text", "input", input, "column", "text", "transform", "Upper", "output", output);
            for (int held : List.of(13, 14)) {
                await().atMost(Duration.ofMinutes(1)).until(() -> calls.get() == held);
                product.kill();
                jobs = product.serve();
                id = jobs.restart(id);
            }

            jobs.end(id, "COMPLETED");
            assertThat(Files.readAllLines(output)).hasSize(21);
            // Each attempt tries the service once, and one row was in flight.
            assertThat(calls).hasValue(3 + 20 + 1);
        }
    }

    @Test
    void aFullHomeFailsItsJobWithTheCauseAndManyRunsLeaveItSmall() throws Exception {
        Path articles = Articles.folder(folder.resolve("articles"), 1, 5);
        try (SmallDisk disk = new SmallDisk(folder.resolve("home"), "64m");
                FaultyProxy proxy = new FaultyProxy();
                Product product =
                        new Product(folder).with("COUCHDB_URL", proxy.url()).with("TAXABATCH_CHUNK_ITEMS", 1)) {
            Jobs jobs = product.serve();
            CountDownLatch full = new CountDownLatch(1);
            proxy.misbehave(call -> call.is(".ann") && !full.await(50, TimeUnit.SECONDS));
            // Its checkpoints need more room than there can be inside the file.
            Object[] parameters = {
                "source", "couchdb:" + Articles.database(150, 1), "store", "couchdb:" + Couch.newName()
            };
            int id = jobs.start("extract-taxa", parameters);
            jobs.awaitProgress(id, "extract", 0);
            Path filler = disk.fill();
            full.countDown();
            await().atMost(Duration.ofMinutes(1))
                    .until(() ->
                            !jobs.http().get("/api/executions/" + id).text().contains("STARTED"));
            // A launch writes at once, unless it finds room inside the file.
            Http.Answer refusal = await().atMost(Duration.ofMinutes(1))
                    .until(() -> jobs.launch("extract-taxa", parameters), answer -> answer.status() != 201);
            assertThat(refusal.refused(503)).contains("job repository");

            Files.delete(filler);
            // Requests may fail for a second more, while the repository is opened anew.
            await().during(Duration.ofSeconds(3))
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> jobs.http().get("/api/metrics").text().contains("taxabatch_executions_unfinished 0"));
            assertThat(jobs.get(id).getString("failure")).contains("No space left");
            jobs.end(jobs.restart(id), "COMPLETED");

            for (int night = 0; night < 30; night++) {
                jobs.run("extract-taxa", "source", articles);
            }
            jobs.http().send("DELETE", "/api/executions?olderThanDays=0", "").ok();
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(Files.size(disk.folder().resolve("jobs.mv.db")))
                            .isLessThan(2 << 20));
        }
    }
}
