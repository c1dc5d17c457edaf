package org.taxabatch.extract;

import org.jspecify.annotations.Nullable;

/**
 * The text between two markers, as it stands.
 *
 * @param opened whether the marker before it is an opener
 * @param role null unless the marker after it is a closer
 */
record Block(
        boolean opened,
        @Nullable ParagraphRole role,
        String text,
        int offset,
        int line,
        int lastLine,
        boolean afterBlank) {
    Paragraph as(ParagraphRole given) {
        return new Paragraph(given, text, offset, line, afterBlank);
    }
}
