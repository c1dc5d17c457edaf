package org.taxabatch.measure;

import java.util.List;
import org.taxabatch.taxon.Span;

/**
 * An expression with numbers in it.
 *
 * @param start the index of its first lexeme
 * @param end the index of the lexeme after it
 * @param span from any bound to the last number or unit
 * @param axisSpans of each axis
 * @param remarks the brackets of words within it
 */
record Quantity(
        Kind kind,
        NumberLabel label,
        int start,
        int end,
        Span span,
        List<Span> axisSpans,
        List<Span> remarks,
        Numbers numbers) {
    enum Kind {
        SIZE,
        /** A count or a ratio. */
        COUNT,
        /** A colour code, a concentration, an elevation or the like, which gives no numbers. */
        OTHER
    }

    Quantity with(Kind otherKind, Numbers others) {
        return new Quantity(otherKind, label, start, end, span, axisSpans, remarks, others);
    }

    boolean isSize() {
        return kind == Kind.SIZE;
    }
}
