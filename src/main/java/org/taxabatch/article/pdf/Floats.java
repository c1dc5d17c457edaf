package org.taxabatch.article.pdf;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.SectionHeading;

/** Tells captions, tables and the lettering of drawings from the text that flows round them. */
final class Floats {
    private static final int LONGEST_REFERENCE = 30;
    private static final Pattern CAPTION = Pattern.compile(
            "(?i:(?:text-)?(?:f ?i ?g(?: ?u ?r ?e)?s?|plates?|maps?|photos?|(tab(?:le)?))\\.? ?S?(?:\\d{1,3}[a-z]?|[IVX]{1,4}\\b)"
                    + "(?: ?[–,&-] ?\\d{1,3})*+)(?: ?[.:|—–]| [\\p{Lu}(]| [a-z][ ,.–-]|$)|Colou?r illustrations?\\b");

    private final BodyText body;
    private @Nullable TextBlock tableHeading;

    /** For one page, whose blocks are then given in reading order. */
    Floats(BodyText body) {
        this.body = body;
    }

    PrintedParagraph.Kind kind(TextBlock block) {
        PrintedLine first = block.first();
        Matcher caption = CAPTION.matcher(first.text());
        boolean small = first.size() < 0.95 * body.size();
        if (caption.lookingAt() && (small || first.isBold(0) || !continuesText(block))) {
            tableHeading = caption.group(1) == null ? tableHeading : block;
            // A line such as "Figs 2, 3" under a name is no caption.
            return first.text().length() > LONGEST_REFERENCE || block.lines().size() == 1 || small
                    ? PrintedParagraph.Kind.CAPTION
                    : PrintedParagraph.Kind.TEXT;
        }
        long rows = block.lines().stream().filter(line -> line.wideGaps() >= 2).count();
        if (2 * rows > block.lines().size() && rows > 1) {
            return PrintedParagraph.Kind.TABLE;
        }
        boolean headed = SectionHeading.of(first.text()).isPresent();
        if (tableHeading != null
                && block.top() >= tableHeading.top()
                && (small || rows > 0)
                && !(block.isProse()
                        && (headed
                                || block.lines().stream().filter(Floats::isLong).count() >= 4))) {
            return PrintedParagraph.Kind.TABLE;
        }
        if (!small && block.isProse()) {
            tableHeading = null;
        }
        boolean lettering = !block.isProse() && !headed && (first.size() < 0.75 * body.size() || isLettering(block));
        return lettering || (small && !headed && isStaggered(block))
                ? PrintedParagraph.Kind.TABLE
                : PrintedParagraph.Kind.TEXT;
    }

    /** A sentence may break before "Fig. 2). The spores" or "Fig. 2, and". */
    private static boolean continuesText(TextBlock block) {
        String text = block.first().text();
        int closing = text.indexOf(')');
        return closing >= 0 && text.lastIndexOf('(', closing) < 0;
    }

    private static boolean isLong(PrintedLine line) {
        return line.wideGaps() == 0 && line.text().length() > 45;
    }

    /** The names in a tree start at many places, and the lines of text at two. */
    private static boolean isStaggered(TextBlock block) {
        long starts = block.lines().stream()
                .map(line -> Math.round(line.left() / 3))
                .distinct()
                .count();
        return starts > 3
                && block.lines().stream().noneMatch(line -> line.text().length() > 70);
    }

    /** Panel letters and the numbers of scale bars. */
    private static boolean isLettering(TextBlock block) {
        return block.lines().stream().noneMatch(line -> line.text().endsWith("."))
                && block.lines().stream()
                        .allMatch(line ->
                                Arrays.stream(line.text().split("\\P{L}+", -1)).allMatch(word -> word.length() < 3));
    }
}
