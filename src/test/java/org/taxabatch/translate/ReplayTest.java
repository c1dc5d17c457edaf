package org.taxabatch.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.taxabatch.llm.ScriptedModel;
import org.taxabatch.llm.model.ModelJson;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;

/** The labelled samples, answered in each style and in Mistral's tokens, arrive as they were meant. */
class ReplayTest {
    private static final List<JsonObject> LABELLED = new ArrayList<>();
    private static Replays replays;

    @BeforeAll
    static void open(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(ScriptedModel.MISTRAL_TOKENIZER), "needs Mistral's tokenizer in ../shared");
        replays = new Replays(ScriptedModel.MISTRAL_TOKENIZER, folder, null);
        for (String line : Files.readAllLines(Path.of("samples/labelled.jsonl"))) {
            LABELLED.add(ModelJson.PROVIDER.createReader(new StringReader(line)).readObject());
        }
    }

    @AfterAll
    static void close() {
        if (replays != null) {
            replays.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyValueArrivesUnderItsKeysAndNothingIsAdded(AnswerStyle style) {
        for (JsonObject row : LABELLED) {
            String description = row.getString("description");
            AnswerStyle.Written answer = style.write(row.getJsonObject("features"));

            Translation decoded = replays.decoded(description, answer.text());
            Translation served = replays.served(description, answer.text());

            assertThat(decoded.status()).as(answer.text()).isEqualTo(Status.OK);
            assertThat(arrived(decoded)).containsExactlyElementsOf(meant(row.get("features"), List.of(), style));
            assertThat(decoded.droppedValues()).isEqualTo(answer.unfounded());
            assertThat(replays.model.overruled()).isEqualTo(style == AnswerStyle.AFTER_A_SENTENCE ? 1 : 0);
            assertThat(served)
                    .usingRecursiveComparison()
                    .ignoringFields("recipe", "features.traits.confidence")
                    .isEqualTo(decoded);
        }
    }

    static List<String> arrived(Translation translation) {
        return translation.features().traits().stream()
                .map(trait -> trait.path() + trait.value())
                .toList();
    }

    static List<String> meant(JsonValue node, List<String> path, AnswerStyle style) {
        List<String> values = new ArrayList<>();
        if (node instanceof JsonObject object) {
            object.forEach((key, below) -> {
                List<String> longer = new ArrayList<>(path);
                boolean unknown = style == AnswerStyle.UNKNOWN_ATTRIBUTE
                        && key.equals(AnswerStyle.RENAMED)
                        && !(below instanceof JsonObject);
                longer.add(unknown ? "other" : Vocabulary.BUILT_IN.preferredName(key));
                values.addAll(meant(below, longer, style));
            });
        } else {
            for (int index = 0; index < node.asJsonArray().size(); index++) {
                values.add(path + node.asJsonArray().getString(index));
            }
        }
        return values;
    }
}
