package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.classify.SectionHeading;
import org.taxabatch.extract.Heading;
import org.taxabatch.extract.Prose;

/** Finds where the paragraphs of a block start, from indentation, short lines and headings. */
final class ParagraphBreaks {
    private static final float INDENT = 0.55f;
    private static final int MARGIN_WINDOW = 4;
    private static final Pattern INITIAL_OR_ABBREVIATION =
            Pattern.compile("(?:\\b\\p{Lu}|\\b(?:sp|var|ca?|cf|et al|Figs?|diam|av|approx|no))\\.$");

    private static final Pattern AUTHORS = Pattern.compile(
            "\\(\\p{Lu}[^()\\d]{0,60}\\) \\p{Lu}|(?:\\p{Lu}[\\p{L}.-]*+,? |& ){1,12}(?:sp|gen|comb)\\. nov");

    private ParagraphBreaks() {}

    static List<List<PrintedLine>> split(TextBlock block) {
        List<PrintedLine> lines = block.lines();
        List<List<PrintedLine>> paragraphs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= lines.size(); i++) {
            if (i == lines.size() || breaksBefore(block, i, start)) {
                paragraphs.add(lines.subList(start, i));
                start = i;
            }
        }
        return paragraphs;
    }

    /** Whether the first word of the next line would have fitted on this one. */
    static boolean endsShort(PrintedLine line, float margin, PrintedLine next) {
        int space = next.text().indexOf(' ');
        float word = next.width() * (space < 0 ? 1 : (space + 1f) / next.text().length());
        return line.right() + 1.2 * word + line.size() < margin;
    }

    static boolean endsSentence(PrintedLine line) {
        String text = line.text();
        return Prose.endsSentence(text)
                && !INITIAL_OR_ABBREVIATION
                        .matcher(text)
                        .region(Math.max(0, text.length() - 10), text.length())
                        .useTransparentBounds(true)
                        .find();
    }

    private static boolean breaksBefore(TextBlock block, int index, int start) {
        List<PrintedLine> lines = block.lines();
        PrintedLine above = lines.get(index - 1);
        PrintedLine line = lines.get(index);
        if (line.baseline() - above.baseline() < line.size() / 2 || above.text().endsWith("-")) {
            return false;
        }
        boolean midSentence = Prose.startsMidSentence(line.text());
        float shift = (line.left() - above.left()) / line.size();
        boolean runsOn = above.text().endsWith(",") || above.text().endsWith("&");
        if (midSentence || runsOn) {
            // Small capitals can come out in lower case.
            return !runsOn
                    && endsSentence(above)
                    && SectionHeading.of(line.text()).isPresent();
        }
        if (isSpacedOut(lines, index)) {
            return true;
        }
        if (index - start == 1 && !endsSentence(above) && isRestOfName(above, line)) {
            return false;
        }
        if (endsShort(above, rightMargin(block, index), line)) {
            return true;
        }
        // Under a first line, a step to either side is that paragraph's own indentation.
        boolean underFirstLine = index - start == 1;
        if (Math.abs(shift) > INDENT
                && (!underFirstLine || (shift > 0 && endsSentence(above) && steppedBack(lines, index)))) {
            return shift < 0 || Prose.endsSentence(above.text()) || steppedBack(lines, index);
        }
        boolean indented = line.left() - block.left() > INDENT * line.size();
        if (underFirstLine
                && Math.abs(shift) <= INDENT
                && indented
                && (endsSentence(above) || steppedBack(lines, index))) {
            return true;
        }
        boolean turnsBold = line.isBold(0) && !above.isBold(above.text().length() - 1);
        return (SectionHeading.of(line.text()).isPresent() && (turnsBold || Prose.endsSentence(above.text())))
                || (turnsBold && Heading.of(line.text()).isPresent());
    }

    private static boolean isSpacedOut(List<PrintedLine> lines, int index) {
        float usual = Float.MAX_VALUE;
        for (int i = Math.max(1, index - 2); i < Math.min(lines.size(), index + 3); i++) {
            float pitch = lines.get(i).baseline() - lines.get(i - 1).baseline();
            usual = pitch > 0.9 * lines.get(i).size() ? Math.min(usual, pitch) : usual;
        }
        PrintedLine line = lines.get(index);
        return line.baseline() - lines.get(index - 1).baseline() - usual
                > (line.sizeGuessed() ? 0.5 : 0.25) * line.size();
    }

    /** Some journals give a name's authors a line of their own. */
    private static boolean isRestOfName(PrintedLine above, PrintedLine line) {
        return AUTHORS.matcher(line.text()).lookingAt() && Heading.startsWithName(above.text());
    }

    /** Whether the line after this one starts further left, as it does after an indented first line. */
    private static boolean steppedBack(List<PrintedLine> lines, int index) {
        PrintedLine line = lines.get(index);
        return index + 1 < lines.size() && line.left() - lines.get(index + 1).left() > INDENT * line.size();
    }

    /** Text that flows round a figure has a margin of its own. */
    private static float rightMargin(TextBlock block, int index) {
        List<PrintedLine> lines = block.lines();
        float margin = lines.get(index - 1).right();
        int flush = 0;
        for (PrintedLine near :
                lines.subList(Math.max(0, index - MARGIN_WINDOW), Math.min(lines.size(), index + MARGIN_WINDOW))) {
            flush += Math.abs(near.right() - margin) < 1 ? 1 : 0;
        }
        return flush >= 3 ? margin : block.right();
    }
}
