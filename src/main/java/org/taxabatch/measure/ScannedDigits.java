package org.taxabatch.measure;

import java.util.BitSet;

/** Turns the letters that a scanner read for 1 and 0 back into digits, where they stand in a number. */
final class ScannedDigits {
    private static final int LONGEST = 3;

    private ScannedDigits() {}

    static void mend(StringBuilder text, BitSet mended) {
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = start;
            while (resemblesDigit(at(text, end))) {
                end++;
            }
            if (end > start && end - start <= LONGEST && isInNumber(text, start, end)) {
                for (int i = start; i < end; i++) {
                    text.setCharAt(i, text.charAt(i) == 'O' || text.charAt(i) == 'o' ? '0' : '1');
                }
                mended.set(start, end);
            }
        }
    }

    private static boolean resemblesDigit(char character) {
        return character == 'l' || character == 'I' || character == 'O' || character == 'o' || character == '|';
    }

    private static boolean isInNumber(StringBuilder text, int start, int end) {
        char before = at(text, start - 1);
        char after = at(text, end);
        boolean afterTimes = before == 'x' && isDigit(at(text, start - 2));
        if ((Character.isLetter(before) && !afterTimes) || Character.isLetter(after)) {
            return false;
        }
        char first = text.charAt(start);
        if (isDigit(before) || isDigit(after)) {
            // A bar beside a number may be a table's rule.
            return text.substring(start, end).indexOf('|') < 0;
        }
        boolean inDecimal =
                (after == '.' && isDigit(at(text, end + 1))) || (before == '.' && isDigit(at(text, start - 2)));
        boolean inRange =
                (after == '-' && isDigit(at(text, end + 1))) || (before == '-' && isDigit(at(text, start - 2)));
        boolean beforeUnit = after == ' ' && at(text, end + 1) == 'µ';
        return inDecimal || (first != 'o' && (inRange || (beforeUnit && first != 'O')));
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private static char at(StringBuilder text, int index) {
        return index < 0 || index >= text.length() ? ' ' : text.charAt(index);
    }
}
