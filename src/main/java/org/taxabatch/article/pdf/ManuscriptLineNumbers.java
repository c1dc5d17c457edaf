package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The numbers in the margin of a preprint, which would otherwise be read into its measurements. */
final class ManuscriptLineNumbers {
    private static final int FEWEST = 6;
    private static final int MOST_DIGITS = 4;

    /** Digits that stand alone, from {@code start} up to {@code end} among a page's signs. */
    private record LoneNumber(int start, int end, int value, Glyph last) {}

    private ManuscriptLineNumbers() {}

    /** The signs without a column of numbers that count up, one line after another, to the left of all the text. */
    static List<Glyph> removed(List<Glyph> glyphs) {
        float textLeft = Float.MAX_VALUE;
        float middle = glyphs.isEmpty() ? 0 : glyphs.get(glyphs.size() / 2).size();
        for (Glyph glyph : glyphs) {
            boolean isText = Character.isLetter(glyph.first()) && PrintedLine.sameSize(glyph.size(), middle);
            textLeft = isText ? Math.min(textLeft, glyph.left()) : textLeft;
        }
        List<LoneNumber> numbers = inMargin(glyphs, textLeft - middle / 2);
        numbers.sort(Comparator.comparingDouble(number -> number.last().baseline()));
        long counting = IntStream.range(1, numbers.size())
                .filter(i -> numbers.get(i).value() == numbers.get(i - 1).value() + 1)
                .count();
        if (counting + 1 < FEWEST || counting < 0.8 * numbers.size() - 1) {
            return glyphs;
        }
        BitSet dropped = new BitSet();
        numbers.forEach(number -> dropped.set(number.start(), number.end()));
        return IntStream.range(0, glyphs.size())
                .filter(i -> !dropped.get(i))
                .mapToObj(glyphs::get)
                .toList();
    }

    private static List<LoneNumber> inMargin(List<Glyph> glyphs, float margin) {
        List<LoneNumber> numbers = new ArrayList<>();
        for (int start = 0, end; start < glyphs.size(); start = Math.max(start + 1, end)) {
            int value = 0;
            for (end = start; end < Math.min(glyphs.size(), start + MOST_DIGITS); end++) {
                Glyph glyph = glyphs.get(end);
                if (!Character.isDigit(glyph.first())
                        || glyph.right() > margin
                        || glyph.baseline() != glyphs.get(start).baseline()) {
                    break;
                }
                value = 10 * value + Character.digit(glyph.first(), 10);
            }
            if (end > start) {
                numbers.add(new LoneNumber(start, end, value, glyphs.get(end - 1)));
            }
        }
        return numbers;
    }
}
