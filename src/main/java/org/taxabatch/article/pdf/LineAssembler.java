package org.taxabatch.article.pdf;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Puts the signs of a page together into lines. All distances are in sizes of the font. */
final class LineAssembler {
    private static final float SAME_LINE = 0.55f;
    private static final float WORD_GAP = 0.13f;
    private static final float NARROWEST_GUTTER = 0.8f;
    private static final float WIDE_GAP = 1.8f;
    private static final float NARROWEST_COLUMN = 14;
    private static final int MOST_PIECES_IN_LINE = 200;
    private static final String ACCENTS = "´`¨ˆ˜ˇ¸˚˘¯";
    private static final String COMBINING_ACCENTS = "\u0301\u0300\u0308\u0302\u0303\u030C\u0327\u030A\u0306\u0304";

    /** Signs that were drawn one after another along a line. */
    private static final class Piece {
        final List<Glyph> glyphs = new ArrayList<>();
        Glyph largest;
        float left;
        float right;

        Piece(Glyph first) {
            largest = first;
            left = first.left();
            right = first.right();
            glyphs.add(first);
        }

        void add(Glyph glyph) {
            glyphs.add(glyph);
            if (!glyph.isSpace()) {
                left = Math.min(left, glyph.left());
                right = Math.max(right, glyph.right());
                largest = glyph.size() > 1.1 * largest.size() ? glyph : largest;
            }
        }

        boolean isLevelWith(Glyph glyph) {
            return glyph.quarterTurns() == largest.quarterTurns()
                    && Math.abs(glyph.baseline() - largest.baseline())
                            < SAME_LINE * Math.max(glyph.size(), largest.size());
        }
    }

    private LineAssembler() {}

    /** The lines from the top of the page down. */
    static List<PrintedLine> lines(List<Glyph> glyphs) {
        List<Piece> pieces = pieces(ManuscriptLineNumbers.removed(glyphs));
        pieces.sort(Comparator.comparingDouble(piece -> piece.largest.baseline()));
        List<PrintedLine> lines = new ArrayList<>();
        boolean[] taken = new boolean[pieces.size()];
        for (int i = 0; i < pieces.size(); i++) {
            if (!taken[i]) {
                lines.add(line(withTouchingPieces(pieces, i, taken)));
            }
        }
        return lines;
    }

    private static List<Piece> pieces(List<Glyph> glyphs) {
        List<Piece> pieces = new ArrayList<>();
        Piece piece = null;
        for (int i = 0; i < glyphs.size(); i++) {
            Glyph glyph = glyphs.get(i);
            if (piece != null
                    && piece.isLevelWith(glyph)
                    && glyph.left() > piece.right - 1.5 * glyph.size()
                    && !crossesGutter(piece, glyphs, i)) {
                piece.add(glyph);
            } else if (!glyph.isSpace()) {
                piece = new Piece(glyph);
                pieces.add(piece);
            }
        }
        return pieces;
    }

    /** A wide gap parts two columns if a column's width of unbroken text follows it. */
    private static boolean crossesGutter(Piece piece, List<Glyph> glyphs, int index) {
        Glyph first = glyphs.get(index);
        float gap = first.left() - piece.right;
        if (gap < WIDE_GAP * first.size()
                || (piece.right - piece.left < NARROWEST_COLUMN * first.size() && gap < 5 * first.size())) {
            return false;
        }
        float right = first.left();
        for (Glyph glyph : glyphs.subList(index, Math.min(glyphs.size(), index + 100))) {
            if (!piece.isLevelWith(glyph) || Math.abs(glyph.left() - right) > first.size()) {
                break;
            }
            right = glyph.right();
        }
        return right - first.left() > NARROWEST_COLUMN * first.size();
    }

    /** Some programs draw a line's words out of order, such as all the italics of a page last. */
    private static Piece withTouchingPieces(List<Piece> pieces, int first, boolean[] taken) {
        Piece line = pieces.get(first);
        int end = Math.min(pieces.size(), first + MOST_PIECES_IN_LINE);
        int count = line.glyphs.size();
        for (int i = first + 1; i < end; i++) {
            Piece other = pieces.get(i);
            if (other.largest.baseline() - line.largest.baseline() > line.largest.size()) {
                break;
            }
            float gap = Math.max(other.left - line.right, line.left - other.right);
            float smaller = Math.min(line.largest.size(), other.largest.size());
            if (!taken[i]
                    && line.isLevelWith(other.largest)
                    && gap < NARROWEST_GUTTER * smaller
                    && Math.max(line.largest.size(), other.largest.size()) < 2 * smaller) {
                other.glyphs.forEach(line::add);
                taken[i] = true;
                i = first;
            }
        }
        if (line.glyphs.size() > count) {
            line.glyphs.sort(Comparator.comparingDouble(Glyph::left));
        }
        return line;
    }

    private static PrintedLine line(Piece piece) {
        List<Glyph> signs = new ArrayList<>(piece.glyphs.size());
        BitSet afterSpace = new BitSet();
        for (Glyph glyph : piece.glyphs) {
            Glyph last = signs.isEmpty() ? null : signs.get(signs.size() - 1);
            if (glyph.isSpace()) {
                afterSpace.set(signs.size());
            } else if (last == null || !overlaps(last, glyph)) {
                signs.add(glyph);
            } else if (ACCENTS.indexOf(last.first()) >= 0 && Character.isLetter(glyph.first())) {
                signs.set(signs.size() - 1, accented(glyph, last));
            } else if (ACCENTS.indexOf(glyph.first()) >= 0 && Character.isLetter(last.first())) {
                signs.set(signs.size() - 1, accented(last, glyph));
            } else if (!last.text().equals(glyph.text())) {
                signs.add(glyph);
            } else if (glyph.right() - glyph.left() < 0.01 || last.right() - last.left() < 0.01) {
                // The letters of a ligature may share one place. Any other sign is printed twice to look bold.
                signs.add(glyph);
            }
        }
        return spelled(piece, signs, afterSpace);
    }

    private static boolean overlaps(Glyph last, Glyph glyph) {
        float shared = Math.min(last.right(), glyph.right()) - Math.max(last.left(), glyph.left());
        return shared > 0.6 * Math.min(last.right() - last.left(), glyph.right() - glyph.left());
    }

    private static Glyph accented(Glyph letter, Glyph accent) {
        String marked = letter.text().replace('ı', 'i') + COMBINING_ACCENTS.charAt(ACCENTS.indexOf(accent.first()));
        return letter.reading(Normalizer.normalize(marked, Normalizer.Form.NFC));
    }

    private static PrintedLine spelled(Piece piece, List<Glyph> signs, BitSet afterSpace) {
        StringBuilder text = new StringBuilder();
        StringBuilder styles = new StringBuilder();
        float[] sizes = new float[signs.size()];
        int wideGaps = 0;
        // Where spaces are printed, a small gap comes from letters that were spread to fill the line.
        float wordGap = afterSpace.cardinality() > 2 ? 1.5f * WORD_GAP : WORD_GAP;
        for (int i = 0; i < signs.size(); i++) {
            Glyph sign = signs.get(i);
            sizes[i] = sign.size();
            if (i > 0) {
                Glyph last = signs.get(i - 1);
                float gap = (sign.left() - last.right()) / Math.max(sign.size(), last.size());
                // A space that takes no room follows a ligature in some files, in the middle of a word.
                boolean spaced = afterSpace.get(i) && (gap > 0.03 || last.text().length() == 1);
                // Words that OCR has stretched can touch, but each has a size of its own.
                boolean otherWord = sign.sizeGuessed()
                        && sign.size() != last.size()
                        && Character.isLetter(sign.first())
                        && last.first() != '-'
                        && last.first() != '(';
                text.append(spaced || otherWord || gap > wordGap ? " " : "");
                wideGaps += gap > WIDE_GAP ? 1 : 0;
            }
            text.append(Signs.inContext(signs, i, text));
            char style = (char)
                    ((sign.face().bold() ? PrintedLine.BOLD : 0) + (sign.face().italic() ? PrintedLine.ITALIC : 0));
            while (styles.length() < text.length()) {
                styles.append(style);
            }
        }
        Glyph middle = signs.get(signs.size() / 2);
        Arrays.sort(sizes);
        float size = sizes[middle.sizeGuessed() ? sizes.length / 2 : sizes.length * 7 / 8];
        return new PrintedLine(
                Signs.mended(text.toString()),
                styles.toString(),
                piece.left,
                piece.right,
                middle.size() >= size ? middle.baseline() : piece.largest.baseline(),
                size,
                wideGaps,
                middle.quarterTurns(),
                middle.sizeGuessed());
    }
}
