package org.taxabatch.taxon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of a feature tree.
 *
 * @param path the keys from the top: structure, any parts, attribute
 * @param span null when the value is not in the text
 */
public record Trait(
        List<String> path, String value, @Nullable Span span) {}
