package org.taxabatch.translate;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A job's model parameters. Null leaves the choice to the model folder's defaults, then to the product's.
 *
 * @param model null for the bundled model
 * @param prompt the name of a built-in prompt, or the absolute path of a file
 * @param device {@code auto}, {@code cuda} or {@code cpu}
 * @param grounding {@code verbatim} or {@code check}
 * @param transform ICU operations added to the clean-up
 */
public record TranslationSettings(
        @Nullable Path model,
        @Nullable Path adapter,
        @Nullable String prompt,
        @Nullable Integer maxLength,
        @Nullable Integer maxNewTokens,
        @Nullable Integer batchSize,
        String device,
        @Nullable String grounding,
        @Nullable Path vocabulary,
        @Nullable String transform) {
    public static final TranslationSettings DEFAULTS =
            new TranslationSettings(null, null, null, null, null, null, "auto", null, null, null);
}
