package org.taxabatch.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Printed text on one line, in NFC, with ligatures spelled out and split words joined. It remembers where each of its
 * characters was printed. No number is changed: NFKC is avoided, since it turns {@code 1½} into {@code 11⁄2}, and digits
 * that something invisible kept apart stay apart.
 */
public final class CleanText {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|[^ ]");
    /** Unicode's bound for stream-safe text; normalizing a longer run of marks takes quadratic time. */
    private static final int LONGEST_CLUSTER = 31;

    /** A lone character below this is in NFC already. */
    private static final int FIRST_COMBINING = 0x300;

    private static final char SOFT_HYPHEN = '\u00AD';

    private final String text;
    private final int[] starts;
    private final int[] ends;
    private final BitSet paragraphStarts;

    private CleanText(Builder built) {
        text = built.text.toString();
        starts = built.starts;
        ends = built.ends;
        paragraphStarts = built.paragraphStarts;
    }

    public static CleanText of(String printed) {
        int[] points = codePoints(printed);
        Builder clean = new Builder(points.length);
        for (int at = 0, end; at < points.length; at = end) {
            end = at + 1;
            if (isGap(points[at])) {
                while (end < points.length && isGap(points[end])) {
                    end++;
                }
                if (end < points.length && !clean.text.isEmpty()) {
                    clean.gap(points, at, end);
                }
            } else {
                while (end < points.length && end - at < LONGEST_CLUSTER && combines(points[end])) {
                    end++;
                }
                if (end == at + 1 && points[at] < FIRST_COMBINING) {
                    clean.append((char) points[at], at, end);
                } else {
                    clean.append(spelled(new String(points, at, end - at)), at, end);
                }
            }
        }
        return new CleanText(clean);
    }

    /** What the offsets of a printed text count. Several times quicker than {@link String#codePoints}. */
    public static int[] codePoints(String printed) {
        int[] points = new int[printed.codePointCount(0, printed.length())];
        for (int i = 0, at = 0; i < points.length; at += Character.charCount(points[i++])) {
            points[i] = printed.codePointAt(at);
        }
        return points;
    }

    /** Applies an operation word by word. Each character of a changed word maps to the whole printed word. */
    public CleanText transformed(UnaryOperator<String> operation) {
        Builder changed = new Builder(text.length());
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            int start = word.start();
            if (start > 0 && text.charAt(start - 1) == ' ') {
                changed.space(starts[start - 1], ends[start - 1]);
            }
            changed.paragraphStarts.set(changed.text.length(), startsParagraph(start));
            changed.append(of(operation.apply(word.group())).text, starts[start], ends[word.end() - 1]);
        }
        return new CleanText(changed);
    }

    public String text() {
        return text;
    }

    /** Where the character at this index of {@link #text} begins in the printed text, in code points. */
    public int printedStart(int index) {
        return starts[index];
    }

    /** Where a stretch that ends before this index of {@link #text} ends in the printed text, in code points. */
    public int printedEnd(int end) {
        return ends[end - 1];
    }

    /** Whether a blank line stood before this index. */
    public boolean startsParagraph(int index) {
        return paragraphStarts.get(index);
    }

    private static String spelled(String cluster) {
        char first = cluster.charAt(0);
        boolean ligature = first >= '\uFB00' && first <= '\uFB06';
        return Normalizer.normalize(cluster, ligature ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
    }

    private static boolean combines(int point) {
        if (point < FIRST_COMBINING) {
            return false;
        }
        int type = Character.getType(point);
        boolean hangulVowelOrTail = point >= 0x1160 && point <= 0x11FF;
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK || hangulVowelOrTail;
    }

    private static boolean isGap(int point) {
        return (point <= ' ' || point > '~') && (isSpace(point) || isInvisible(point));
    }

    private static boolean isSpace(int point) {
        return Character.isSpaceChar(point) || Character.isISOControl(point);
    }

    private static boolean isInvisible(int point) {
        int type = Character.getType(point);
        return type == Character.FORMAT || type == Character.SURROGATE;
    }

    private static final class Builder {
        private final StringBuilder text = new StringBuilder();
        private final BitSet paragraphStarts = new BitSet();
        private int[] starts;
        private int[] ends;

        Builder(int expected) {
            starts = new int[expected + 1];
            ends = new int[expected + 1];
        }

        void append(String piece, int start, int end) {
            for (int i = 0; i < piece.length(); i++) {
                append(piece.charAt(i), start, end);
            }
        }

        void append(char character, int start, int end) {
            int at = text.length();
            if (at == starts.length) {
                starts = Arrays.copyOf(starts, 2 * at);
                ends = Arrays.copyOf(ends, 2 * at);
            }
            text.append(character);
            starts[at] = start;
            ends[at] = end;
        }

        void space(int start, int end) {
            if (!text.isEmpty() && text.charAt(text.length() - 1) != ' ') {
                append(' ', start, end);
            }
        }

        void gap(int[] points, int start, int end) {
            boolean lineEnd = points[start] == '\n' && !LineEnd.isDash(last());
            if (end == start + 1 && (points[start] == ' ' || lineEnd)) {
                space(start, end);
                return;
            }
            String gap = new String(points, start, end - start);
            if (gap.indexOf(SOFT_HYPHEN) >= 0 && standsForDash(points[end])) {
                append('-', start, end);
                return;
            }
            long lineBreaks = gap.replace("\r\n", "\n")
                    .chars()
                    .filter(c -> "\n\r\f\u0085\u2028\u2029".indexOf(c) >= 0)
                    .count();
            boolean joins =
                    gap.codePoints().noneMatch(CleanText::isSpace) || (lineBreaks > 0 && gap.charAt(0) == SOFT_HYPHEN);
            if (joins && !partsDigits(points[end])) {
                return;
            }
            String after = new String(points, end, Math.min(LineEnd.REACH, points.length - end));
            switch (lineBreaks == 0 ? LineEnd.SPACE : LineEnd.between(text, after)) {
                case SPLIT_WORD -> text.setLength(text.length() - 1);
                case COMPOUND -> {}
                case SPACE -> {
                    space(start, end);
                    paragraphStarts.set(text.length(), lineBreaks > 1);
                }
            }
        }

        // No typesetter breaks a number, so a soft hyphen beside one is a dash that a PDF's font has mapped wrongly.
        private boolean standsForDash(int next) {
            return partsDigits(next)
                    || (isNumeral(last()) && "([)]".indexOf(next) >= 0)
                    || ("([)]".indexOf(last()) >= 0 && isNumeral(next));
        }

        /** A letter that a scanner may have read for a digit counts as one. */
        private boolean partsDigits(int next) {
            return isNumeral(last())
                    ? isNumeral(next) || ".lIO".indexOf(next) >= 0
                    : isNumeral(next) && "lIO".indexOf(last()) >= 0;
        }

        private static boolean isNumeral(int point) {
            return Character.isDigit(point) || Character.getType(point) == Character.OTHER_NUMBER;
        }

        private char last() {
            return text.charAt(text.length() - 1);
        }
    }
}
