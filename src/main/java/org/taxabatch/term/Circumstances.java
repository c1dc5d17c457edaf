package org.taxabatch.term;

import org.jspecify.annotations.Nullable;

/**
 * When and where a value holds. What the text does not say is null.
 *
 * @param condition such as {@code when young} or {@code in KOH}
 * @param treated whether the condition is one that someone brought about, such as a reagent or a bruise
 * @param temperature in °C
 */
public record Circumstances(
        @Nullable String frequency,
        @Nullable String condition,
        boolean treated,
        @Nullable String morph,
        @Nullable String medium,
        @Nullable Double temperature) {}
