package org.taxabatch.table;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running a cell, by an apostrophe that reading takes off again. */
final class FormulaGuard {
    private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++([.,]\\d++)?([eE][-+]?\\d++)?");

    private FormulaGuard() {}

    static String add(String text) {
        return isRisky(text) ? "'" + text : text;
    }

    static String remove(String cell) {
        return cell.startsWith("'") && isRisky(cell) ? cell.substring(1) : cell;
    }

    // Looks past apostrophes, so that a text that already has one gets another and the two stay apart.
    private static boolean isRisky(String text) {
        int start = 0;
        while (text.startsWith("'", start)) {
            start++;
        }
        while (start < text.length() && Character.isSpaceChar(text.charAt(start))) {
            start++;
        }
        return start < text.length()
                && FORMULA_STARTS.indexOf(text.charAt(start)) >= 0
                && !NEGATIVE_NUMBER.matcher(text).region(start, text.length()).matches();
    }
}
