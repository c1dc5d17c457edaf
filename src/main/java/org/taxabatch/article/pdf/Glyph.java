package org.taxabatch.article.pdf;

/**
 * One printed sign. Places are in points from the top left, with the page turned so that the sign is upright.
 *
 * @param text {@link #UNKNOWN} if the font does not say what the sign is
 * @param quarterTurns how far the sign is turned on the page as it is shown
 * @param sizeGuessed whether the size is taken from the width, since the font's own says nothing
 */
record Glyph(
        String text,
        float left,
        float right,
        float baseline,
        float size,
        Typeface face,
        int quarterTurns,
        boolean sizeGuessed) {
    static final String UNKNOWN = "\uFFFD";

    char first() {
        return text.charAt(0);
    }

    boolean isSpace() {
        return first() == ' ';
    }

    Glyph reading(String other) {
        return new Glyph(other, left, right, baseline, size, face, quarterTurns, sizeGuessed);
    }
}
