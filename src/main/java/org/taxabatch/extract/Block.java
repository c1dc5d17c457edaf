package org.taxabatch.extract;

import org.jspecify.annotations.Nullable;

/**
 * The text between two markers, as it stands.
 *
 * @param opened whether the marker before it is an opener
 * @param label null unless the marker after it is a closer
 */
record Block(
        boolean opened,
        @Nullable String label,
        String text,
        int offset,
        int line,
        int lastLine,
        boolean afterBlank,
        boolean afterPageBreak) {
    /** Null for a block without a label. One that holds only the start of a page is a page header under any label. */
    @Nullable
    ParagraphRole role() {
        if (label == null) {
            return null;
        }
        return text.isBlank() && text.indexOf('\f') >= 0 ? ParagraphRole.PAGE_HEADER : Labels.role(label);
    }

    SectionKind section() {
        return label == null ? SectionKind.UNKNOWN : Labels.section(label);
    }

    Paragraph as(ParagraphRole given) {
        return new Paragraph(given, section(), text, offset, line, afterBlank, afterPageBreak);
    }
}
