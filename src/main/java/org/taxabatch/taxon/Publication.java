package org.taxabatch.taxon;

import org.jspecify.annotations.Nullable;

/** What an article says of itself; a part that it does not give is null. */
public record Publication(
        @Nullable String doi,
        @Nullable String title,
        @Nullable Integer year) {
    public static final Publication UNKNOWN = new Publication(null, null, null);
}
