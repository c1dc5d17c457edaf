package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.List;

/** Lines of one size that stand one below another, and the column that they stand in. */
final class TextBlock {
    static final int SHORTEST_FULL_LINE = 28;

    private final List<PrintedLine> lines = new ArrayList<>();
    private float left = Float.MAX_VALUE;
    private float right = -Float.MAX_VALUE;

    TextBlock(PrintedLine first) {
        add(first);
    }

    void add(PrintedLine line) {
        lines.add(line);
        left = Math.min(left, line.left());
        right = Math.max(right, line.right());
    }

    /** Takes on the margins of a wider block. */
    void standIn(TextBlock column) {
        left = Math.min(left, column.left);
        right = Math.max(right, column.right);
    }

    List<PrintedLine> lines() {
        return lines;
    }

    PrintedLine first() {
        return lines.get(0);
    }

    PrintedLine last() {
        return lines.get(lines.size() - 1);
    }

    float left() {
        return left;
    }

    float right() {
        return right;
    }

    float top() {
        return first().baseline();
    }

    float width() {
        return right - left;
    }

    boolean sharesColumnWith(TextBlock other) {
        return left < other.right - 1 && other.left < right - 1;
    }

    /** Whether it is running text, which shows where a column's margins are. */
    boolean isProse() {
        return lines.stream()
                        .filter(line -> line.wideGaps() == 0 && line.text().length() >= SHORTEST_FULL_LINE)
                        .count()
                >= 2;
    }
}
