package org.taxabatch.taxon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of a feature tree.
 *
 * @param path the keys from the top: structure, any parts, attribute
 * @param span null when the value is not in the text
 * @param confidence how sure the model was of the value and its keys, 0 to 1; null where a back end does not say
 */
public record Trait(
        List<String> path,
        String value,
        @Nullable Span span,
        @Nullable Double confidence) {
    public Trait(List<String> path, String value, @Nullable Span span) {
        this(path, value, span, null);
    }
}
