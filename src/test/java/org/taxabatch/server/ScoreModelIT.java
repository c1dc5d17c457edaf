package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.testing.Jobs.count;
import static org.taxabatch.testing.Jobs.step;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.taxabatch.testing.SharedServer;

class ScoreModelIT extends SharedServer {
    private Path table(String rows) throws IOException {
        return Files.writeString(folder.resolve("labelled.jsonl"), rows.replace('\'', '"'));
    }

    private static double figure(JsonObject execution, String name) {
        return step(execution, "score")
                .getJsonObject("summary")
                .getJsonNumber(name)
                .doubleValue();
    }

    @Test
    void labelledRowsAreScoredAndTheOthersAreProblems() throws IOException {
        Path input = table("""
                {'description': 'Stipe white.', 'features': {'stipe': {'color': ['white']}}, 'messages': []}
                {'description': 'Spores smooth.', 'features': {'spores': {'surface': ['smooth'], 'odor': ['not said']}}}
                {'description': 'Pileus red.', 'features': ['red']}
                {'description': 'Pileus
                """);

        JsonObject execution = jobs.run("score-model", "input", input);

        assertThat(count(execution, "score", "descriptions")).isEqualTo(2);
        assertThat(figure(execution, "precision")).isEqualTo(1);
        assertThat(figure(execution, "recall")).isEqualTo(0.5);
        assertThat(figure(execution, "exact_f1")).isEqualTo(0.8);
        assertThat(jobs.log(execution.getInt("id"))).contains("recall 0.500", "characters a second");
        assertThat(jobs.problems(execution))
                .map(problem -> problem.substring(0, problem.indexOf(' ')))
                .containsExactlyInAnyOrder("unlabelled", "malformed-row");
    }

    @Test
    void theBundledModelReadsMostOfTheSamples() throws IOException {
        Path input = Files.copy(Path.of("samples/labelled.jsonl"), folder.resolve("samples.jsonl"));

        JsonObject execution = jobs.run("score-model", "input", input);

        assertThat(count(execution, "score", "descriptions"))
                .isEqualTo(Files.readAllLines(input).size());
        assertThat(figure(execution, "f1")).isGreaterThan(0.8);
    }

    @Test
    void aTableWithoutLabelsFailsAndSaysWhereToGetThem() throws IOException {
        int id = jobs.start("score-model", "input", table("{'description': 'Stipe white.'}\n"));

        assertThat(jobs.end(id, "FAILED").toString()).contains("layout=training");
    }
}
