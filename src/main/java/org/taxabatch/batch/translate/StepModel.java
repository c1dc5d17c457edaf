package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNullElse;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.ModelChoice;
import org.taxabatch.translate.TranslationSettings;
import org.taxabatch.translate.Translator;

/** The model that a step's properties name. */
@Dependent
public class StepModel {
    private final Installation installation;
    private final StepProgress progress;
    private final ModelChoice choice;

    @Inject
    StepModel(
            Installation installation,
            StepProgress progress,
            @BatchProperty(name = "translator") @Nullable String translator,
            @BatchProperty(name = "model") @Nullable String model,
            @BatchProperty(name = "adapter") @Nullable String adapter,
            @BatchProperty(name = "prompt") @Nullable String prompt,
            @BatchProperty(name = "maxLength") @Nullable Integer maxLength,
            @BatchProperty(name = "maxNewTokens") @Nullable Integer maxNewTokens,
            @BatchProperty(name = "batchSize") @Nullable Integer batchSize,
            @BatchProperty(name = "device") String device,
            @BatchProperty(name = "grounding") @Nullable String grounding,
            @BatchProperty(name = "vocabulary") @Nullable String vocabulary,
            @BatchProperty(name = "transform") @Nullable String transform) {
        this.installation = installation;
        this.progress = progress;
        choice = new ModelChoice(
                requireNonNullElse(translator, Installation.LOCAL),
                new TranslationSettings(
                        path(model),
                        path(adapter),
                        prompt,
                        maxLength,
                        maxNewTokens,
                        batchSize,
                        device,
                        grounding,
                        path(vocabulary),
                        transform));
    }

    /** Opens it, and says in the log which it is. The caller closes it. */
    public Translator open() {
        Translator translator = installation.openTranslator(choice, progress::log);
        progress.log(translator.summary());
        return translator;
    }

    /** Asked now and then during a wait for the model. */
    public boolean shouldGiveUp() {
        progress.requireLock();
        return progress.isStopping();
    }

    private static @Nullable Path path(@Nullable String value) {
        return value == null ? null : Path.of(value);
    }
}
