package org.taxabatch.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.llm.Fixtures;
import org.taxabatch.llm.ScriptedModel;
import org.taxabatch.llm.model.ModelFolder;

class LoadedModelsTest {
    @TempDir
    Path parent;

    @Test
    void mistralsSlotsHoldWhatARequestCanReachAndNoMoreThanTheLimit() throws IOException {
        assumeTrue(Files.exists(ScriptedModel.MISTRAL_TOKENIZER), "needs Mistral's tokenizer in ../shared");
        Path model = Fixtures.copy("fp32", parent);
        Files.copy(
                ScriptedModel.MISTRAL_TOKENIZER, model.resolve("tokenizer.json"), StandardCopyOption.REPLACE_EXISTING);
        ModelFolder folder = ModelFolder.open(model, null);
        Plan plan = Plan.of(TranslationSettings.DEFAULTS, ModelDefaults.usual("mistral", Duration.ZERO));

        try (LoadedModels models = new LoadedModels()) {
            assertThat(models.slotLength(folder, "a", 3072, plan)).isEqualTo(2176);
            assertThat(models.slotLength(folder, "a", 1500, plan)).isEqualTo(1500);
        }
    }

    @Test
    void renamingAModelsFolderKeepsItsResultsAndAnotherModelDoesNot() throws IOException {
        try (Translators translators = new Translators(parent)) {
            var before = translators.recipe(settings(Fixtures.path("fp32")));
            var renamed =
                    translators.recipe(settings(Files.move(Fixtures.copy("fp32", parent), parent.resolve("new"))));

            assertThat(renamed.model()).isEqualTo("new");
            assertThat(renamed.givesSameResults(before)).isTrue();
            assertThat(translators.recipe(settings(Fixtures.path("int4"))).givesSameResults(before))
                    .isFalse();
        }
    }

    private static TranslationSettings settings(Path model) {
        return new TranslationSettings(model, null, null, null, null, null, "cpu", null, null, null);
    }
}
