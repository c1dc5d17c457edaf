package org.taxabatch.article.pdf;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How most of an article's text is set.
 *
 * @param pitch the distance from one line to the next
 */
record BodyText(float size, float pitch, int quarterTurns) {
    /** Sizes that were guessed from widths scatter by this much. */
    private static final float GUESSING_ERROR = 0.2f;

    /** The cells of tables and the names in trees can outnumber the text. */
    private static final int SHORTEST_WEIGHTY_LINE = 38;

    private static final int LINES_TO_NEXT_IN_COLUMN = 4;

    static BodyText of(List<List<PrintedLine>> pages) {
        Map<Integer, Integer> sizes = new TreeMap<>();
        Map<Integer, Integer> turns = new TreeMap<>();
        for (List<PrintedLine> page : pages) {
            for (PrintedLine line : page) {
                int weight = line.wideGaps() == 0 && line.text().length() > SHORTEST_WEIGHTY_LINE
                        ? line.text().length()
                        : 1;
                sizes.merge(Math.round(4 * line.size()), weight, Integer::sum);
                turns.merge(line.quarterTurns(), weight, Integer::sum);
            }
        }
        float size = commonest(sizes, 40) / 4f;
        Map<Integer, Integer> pitches = new TreeMap<>();
        for (List<PrintedLine> page : pages) {
            for (int i = 0; i < page.size(); i++) {
                PrintedLine line = page.get(i);
                page.subList(i + 1, Math.min(page.size(), i + 1 + LINES_TO_NEXT_IN_COLUMN)).stream()
                        .filter(below -> PrintedLine.sameSize(line.size(), size)
                                && below.left() < line.right()
                                && line.left() < below.right())
                        .findFirst()
                        .ifPresent(below -> pitches.merge(
                                Math.round(below.baseline() - line.baseline()),
                                line.text().length(),
                                Integer::sum));
            }
        }
        return new BodyText(size, Math.min(3 * size, commonest(pitches, 12)), commonest(turns, 0));
    }

    /** The line, with the body's size if it has a guessed one that is near it. */
    PrintedLine evened(PrintedLine line) {
        float error = line.text().length() < 30 ? 2 * GUESSING_ERROR : GUESSING_ERROR;
        return line.sizeGuessed() && Math.abs(line.size() - size) < error * size ? line.sized(size) : line;
    }

    /** The greatest distance between two lines of one run of text in this size. */
    float widestPitch(float lineSize) {
        return Math.max(1.55f * lineSize, PrintedLine.sameSize(lineSize, size) ? 1.25f * pitch : 0);
    }

    static int commonest(Map<Integer, Integer> counts, int otherwise) {
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(otherwise);
    }
}
