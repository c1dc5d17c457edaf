package org.taxabatch.installation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.translate.TranslationSettings;

/**
 * Who is to translate, and with which model.
 *
 * @param translator {@code local}, {@code cluster} or an inference server's name
 */
public record ModelChoice(String translator, TranslationSettings settings) {
    /** From checked values, by the names of the inputs. */
    public static ModelChoice of(Map<String, ? extends @Nullable String> inputs) {
        return new ModelChoice(
                requireNonNullElse(inputs.get("translator"), Installation.LOCAL),
                new TranslationSettings(
                        parsed(inputs.get("model"), Path::of),
                        parsed(inputs.get("adapter"), Path::of),
                        inputs.get("prompt"),
                        parsed(inputs.get("maxLength"), Integer::valueOf),
                        parsed(inputs.get("maxNewTokens"), Integer::valueOf),
                        parsed(inputs.get("batchSize"), Integer::valueOf),
                        requireNonNull(inputs.get("device")),
                        inputs.get("grounding"),
                        parsed(inputs.get("vocabulary"), Path::of),
                        inputs.get("transform")));
    }

    private static <T> @Nullable T parsed(@Nullable String value, Function<String, T> parser) {
        return value == null ? null : parser.apply(value);
    }
}
