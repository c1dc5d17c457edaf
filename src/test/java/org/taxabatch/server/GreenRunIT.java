package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.SharedServer;

/** A run that completes has done its work, and one that cannot is refused or fails. */
class GreenRunIT extends SharedServer {
    @Test
    void aSourceWithNothingReadableFailsAndARestartReadsItOnceMended() throws IOException {
        jobs.run("extract-taxa", "source", Articles.folder(folder.resolve("earlier"), 1, 2), "store", store);
        Path article = Files.createDirectory(folder.resolve("new")).resolve("b.txt.ann");
        Files.write(article, new byte[] {(byte) 0x89, 'P', 'N', 'G', 13, 10, 26, 10, 0, 0});
        Path output = folder.resolve("taxa.csv");

        int id = jobs.start(
                "taxa-pipeline", "source", article.getParent(), "store", store, "output", output, "limit", 0);
        assertThat(jobs.end(id, "FAILED").getString("failure")).contains("b.txt.ann");
        assertThat(output).doesNotExist();

        Files.writeString(article, Articles.article(7, 1));
        JsonObject done = jobs.end(jobs.restart(id), "COMPLETED");
        assertThat(jobs.problems(done)).isEmpty();
        assertThat(Jobs.count(done, "export", "rows")).isEqualTo(3);
        assertThat(Jobs.count(done, "export", "rows from other sources")).isEqualTo(2);
        assertThat(jobs.log(done.getInt("id"))).contains("1 document, ");
    }

    @Test
    void aStoreThatRefusesEveryTranslationFailsTheJob() throws IOException {
        String taxa = Couch.newName();
        jobs.run("extract-taxa", "source", Articles.folder(folder, 1, 3), "store", "couchdb:" + taxa);
        Couch.put(
                taxa, "_design/closed", Map.of("validate_doc_update", "function () { throw({forbidden: 'closed'}); }"));

        JsonObject failed = jobs.end(jobs.start("translate-taxa", "store", "couchdb:" + taxa), "FAILED");

        assertThat(failed.getString("failure")).contains("All 3 items", "closed");
        assertThat(Jobs.count(failed, "translate", "translated")).isZero();
    }

    @Test
    void tooManyProblemsFailAJobAndAChangedInputIsJudgedAnew() throws IOException {
        Path input =
                Files.writeString(folder.resolve("in.jsonl"), "{\"text\": \"a\"}\n".repeat(6) + "{broken\n".repeat(2));
        Path output = folder.resolve("out.jsonl");
        int id = jobs.start(
                "transform-text",
                "input",
                input,
                "column",
                "text",
                "transform",
                "Upper",
                "output",
                output,
                "maxProblems",
                1);
        assertThat(jobs.end(id, "FAILED").getString("failure")).contains("2 problems", "maxProblems is 1");
        assertThat(output).doesNotExist();

        Files.writeString(input, "{\"text\": \"b\"}\n{broken\n");
        assertThat(jobs.problems(jobs.end(jobs.restart(id), "COMPLETED"))).hasSize(1);
        assertThat(output).hasContent("{\"text\":\"B\"}");
    }

    @Test
    void anOutputThatWouldReplaceAnArticleOrCannotBeWrittenIsRefused() throws IOException {
        Path article = Articles.folder(folder, 1, 1).resolve("a000.txt.ann");

        for (Path source : List.of(article, folder)) {
            assertThat(jobs.launch("taxa-pipeline", "source", source, "output", article, "format", "csv")
                            .refused(400))
                    .contains("overwrite source");
        }
        assertThat(jobs.launch("taxa-pipeline", "source", folder, "output", article.resolve("below/taxa.csv"))
                        .refused(400))
                .contains("Nothing can be written");
    }

    @Test
    void aDownloadIsNeverALaterRunsFile() throws IOException {
        Object[] parameters = {
            "source", Articles.folder(folder, 1, 1), "store", store, "output", folder.resolve("taxa.csv"), "limit", 0
        };
        int first = jobs.run("taxa-pipeline", parameters).getInt("id");
        Articles.folder(folder, 2, 1);
        int second = jobs.run("taxa-pipeline", parameters).getInt("id");

        assertThat(http.get("/api/executions/" + first + "/output").refused(410))
                .contains("replaced");
        assertThat(http.get("/api/executions/" + second + "/output").text())
                .isEqualTo(Files.readString(folder.resolve("taxa.csv")));
    }

    @ParameterizedTest
    @CsvSource({"/api/translations", "/icu/normalize"})
    void anOversizedBodyGets413WithOrWithoutALength(String route) throws Exception {
        byte[] body = new byte[12 << 20];
        for (HttpRequest.BodyPublisher publisher : List.of(
                HttpRequest.BodyPublishers.ofByteArray(body),
                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
            HttpResponse<String> answer = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create(http.url() + route))
                                    .version(HttpClient.Version.HTTP_1_1)
                                    .header(
                                            "Authorization",
                                            "Basic "
                                                    + Base64.getEncoder()
                                                            .encodeToString(http.credentials()
                                                                    .getBytes(UTF_8)))
                                    .POST(publisher)
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            assertThat(answer.statusCode()).isEqualTo(413);
            assertThat(answer.body()).contains("MiB");
        }
    }
}
