package org.taxabatch.review;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Span;

/**
 * Words of a description that a person should look at.
 *
 * @param detail for a size, the codes of its notes
 */
public record Doubt(Kind kind, Span span, @Nullable String detail) {
    /** Why. */
    public enum Kind {
        /** The model was not sure of this value, or of where it filed it. */
        UNSURE,
        /** No value covers this size. */
        MISSED_SIZE,
        /** The size could not be read, or its numbers are not to be trusted. */
        DOUBTFUL_SIZE;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
