package org.taxabatch.article.pdf;

/**
 * One line of one column.
 *
 * @param styles for each character of the text, the sum of {@link #BOLD} and {@link #ITALIC} as they apply
 * @param size that of most of its letters
 * @param wideGaps how many of its spaces are as wide as those between the cells of a table
 */
record PrintedLine(
        String text,
        String styles,
        float left,
        float right,
        float baseline,
        float size,
        int wideGaps,
        int quarterTurns,
        boolean sizeGuessed) {
    static final char BOLD = 1;
    static final char ITALIC = 2;

    float width() {
        return right - left;
    }

    boolean isBold(int index) {
        return (styles.charAt(index) & BOLD) != 0;
    }

    PrintedLine sized(float other) {
        return new PrintedLine(text, styles, left, right, baseline, other, wideGaps, quarterTurns, sizeGuessed);
    }

    static boolean sameSize(float one, float other) {
        return Math.abs(one - other) <= 0.06 * Math.max(one, other);
    }
}
