package org.taxabatch.extract;

import java.util.List;
import java.util.regex.Pattern;

/** Measures the other text between a taxon and a description that may be its own. */
final class InterveningText {
    /** Running heads, subheadings and stray lines are no longer. */
    private static final int LONGEST_LINE = 80;

    private static final Pattern FOOTNOTE = Pattern.compile("\\s*+(?:[\\dI!*]\\) |©)");

    private InterveningText() {}

    /** In paragraphs of running text. One that a page break has cut in two counts once. */
    static int length(List<Paragraph> between) {
        return (int) between.stream().filter(InterveningText::counts).count();
    }

    /** Whether it begins as a footnote does, and not with a name and its authors. */
    static boolean isFootnote(String text) {
        return FOOTNOTE.matcher(text).lookingAt()
                && Heading.nameOf(text)
                        .filter(name -> name.epithet() != null && name.authors() != null)
                        .isEmpty();
    }

    private static boolean counts(Paragraph paragraph) {
        String text = paragraph.text();
        return !paragraph.section().isPartOfTreatment()
                && !paragraph.mayFollowHeading()
                && !Prose.startsMidSentence(text)
                && !isFootnote(text)
                && (text.length() > LONGEST_LINE || Prose.endsSentence(text));
    }
}
