package org.taxabatch.extract;

import java.util.regex.Pattern;

/**
 * A block of an annotated document, without its markers.
 *
 * @param offset where its text starts in the document
 * @param line the line that it starts on, from 1
 * @param afterBlank whether a blank line stands before it
 * @param afterPageBreak whether a page starts between the block before it and this one
 */
record Paragraph(
        ParagraphRole role,
        SectionKind section,
        String text,
        int offset,
        int line,
        boolean afterBlank,
        boolean afterPageBreak) {
    private static final int LONGEST_RUNNING_HEAD = 100;

    private static final Pattern BREAK_ON_ITS_OWN_LINE =
            Pattern.compile("(?m)^\\h*+\\f[\\f\\h]*+\\n|\\n\\h*+\\f[\\f\\h]*+\\z");
    private static final Pattern BREAK_BETWEEN_WORDS = Pattern.compile("(?<=\\S)\\f++(?=\\S)");

    /** A page break parts two words as a line end does, and ends no paragraph. */
    String withoutPageBreaks() {
        if (text.indexOf('\f') < 0) {
            return text;
        }
        String joined = BREAK_ON_ITS_OWN_LINE.matcher(text).replaceAll("");
        return BREAK_BETWEEN_WORDS.matcher(joined).replaceAll("\n").replace("\f", "");
    }

    Paragraph firstLine() {
        int end = text.indexOf('\n', text.length() - text.stripLeading().length());
        return new Paragraph(
                role, section, end < 0 ? text : text.substring(0, end), offset, line, afterBlank, afterPageBreak);
    }

    /** Its text from this index on. */
    Paragraph from(int start) {
        int lines = (int) text.chars().limit(start).filter(c -> c == '\n').count();
        return new Paragraph(role, section, text.substring(start), offset + start, line + lines, false, false);
    }

    /** Whether an article begins or ends with it. */
    boolean isArticleEdge() {
        return role == ParagraphRole.FRONT_MATTER || Prose.opensOrEndsArticle(text);
    }

    /** Whether it is a part of a treatment, such as its notes, that no more synonyms follow. */
    boolean closesNames() {
        return role == ParagraphRole.FRONT_MATTER
                || section == SectionKind.NOTES
                || section == SectionKind.SPECIMENS
                || section == SectionKind.KEY
                || Prose.closesNames(text);
    }

    /** Whether it is the type, the etymology, a registration number or a reference to figures. */
    boolean mayFollowHeading() {
        return section == SectionKind.PROTOLOGUE || Prose.opensProtologue(text);
    }

    /** Whether it opens a page with one short line, as a page header does whatever its label. */
    boolean isRunningHead() {
        return text.startsWith("\f") && text.length() <= LONGEST_RUNNING_HEAD && text.indexOf('\n', 2) < 0;
    }

    /** Whether a reader passes over it on the way from one paragraph of a treatment to the next. */
    boolean isFurniture() {
        return role.isFurniture()
                || (role == ParagraphRole.OTHER
                        && (isRunningHead() || text.strip().length() <= 3));
    }
}
