package org.taxabatch.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a workbook holds the characters that XML cannot: a form feed is {@code _x000C_}. */
final class XlsxText {
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern UNSAFE =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}[_\\x00-\\x1F])");

    private XlsxText() {}

    static String escape(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
    }

    static String unescape(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }
}
