package org.taxabatch.article.pdf;

import java.util.Optional;
import java.util.stream.IntStream;
import org.taxabatch.classify.SectionHeading;

/**
 * A paragraph on one line, whole even if columns, pages or figures broke it.
 *
 * @param styles as in {@link PrintedLine}
 * @param page where it starts
 */
record PrintedParagraph(Kind kind, String text, String styles, float size, int page) {
    enum Kind {
        TEXT,
        CAPTION,
        /** A table, or the lettering of a drawing. */
        TABLE
    }

    /** Whether all the letters of this stretch have the style. */
    boolean has(char style, int start, int end) {
        return IntStream.range(start, Math.min(end, text.length()))
                .allMatch(i -> !Character.isLetter(text.charAt(i)) || (styles.charAt(i) & style) != 0);
    }

    /** The heading that it begins with. One in another font needs no punctuation. */
    Optional<SectionHeading> heading() {
        int end = 0;
        while (end < styles.length() && styles.charAt(0) != 0 && styles.charAt(end) == styles.charAt(0)) {
            end++;
        }
        String lead = text.substring(0, end).strip();
        return SectionHeading.of(text).or(() -> SectionHeading.of(lead));
    }

    PrintedParagraph part(int start, int end) {
        return new PrintedParagraph(kind, text.substring(start, end), styles.substring(start, end), size, page);
    }
}
