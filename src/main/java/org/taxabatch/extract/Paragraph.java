package org.taxabatch.extract;

/**
 * A block of an annotated document, without its markers.
 *
 * @param offset where its text starts in the document
 * @param line the line that it starts on, from 1
 * @param afterBlank whether a blank line stands before it
 */
record Paragraph(ParagraphRole role, String text, int offset, int line, boolean afterBlank) {
    private static final int LONGEST_RUNNING_HEAD = 100;

    /** Whether it opens a page with one short line, as a page header does whatever its label. */
    boolean isRunningHead() {
        return text.startsWith("\f") && text.length() <= LONGEST_RUNNING_HEAD && text.indexOf('\n') < 0;
    }

    /** Whether a reader passes over it on the way from one paragraph of a treatment to the next. */
    boolean isFurniture() {
        return role.isFurniture()
                || (role == ParagraphRole.OTHER
                        && (isRunningHead() || text.strip().length() <= 3));
    }
}
