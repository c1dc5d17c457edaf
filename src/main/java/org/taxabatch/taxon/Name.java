package org.taxabatch.taxon;

import org.jspecify.annotations.Nullable;

/** The parts of a scientific name; a part that was not found is null. */
public record Name(
        @Nullable String genus,
        @Nullable String epithet,
        @Nullable String rank,
        @Nullable String authors) {
    public static final Name UNPARSED = new Name(null, null, null, null);
}
