package org.taxabatch.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A well-formed number.
 *
 * @param value with a comma or point taken as the decimal mark
 * @param separator the character before a last group of three digits, which may then be thousands; else 0
 */
record Numeral(BigDecimal value, char separator, boolean mended) {
    private static final int LONGEST = 16;
    private static final Pattern DECIMAL = Pattern.compile("(0|[1-9]\\d{0,6}+)?+(?:(\\s?+[.,·]\\s?+| )(\\d{1,6}+))?+");
    private static final Pattern FRACTION = Pattern.compile("(?:(\\d{1,3}+) )?([1-9]\\d?+)/(\\d\\d?+)");

    static @Nullable Numeral of(Lexeme lexeme) {
        String text = lexeme.text();
        if (!lexeme.isNumber() || text.length() > LONGEST) {
            return null;
        }
        if (text.length() == 1 && text.charAt(0) <= '9') {
            return new Numeral(BigDecimal.valueOf(text.charAt(0) - '0'), '\0', lexeme.mended());
        }
        Matcher decimal = DECIMAL.matcher(text);
        if (!decimal.matches()) {
            return fraction(lexeme);
        }
        String whole = decimal.group(1) == null ? "0" : decimal.group(1);
        String mark = decimal.group(2);
        if (mark == null) {
            return new Numeral(new BigDecimal(whole), '\0', lexeme.mended());
        }
        boolean grouped = decimal.group(3).length() == 3 && !whole.equals("0") && whole.length() <= 3;
        if (mark.equals(" ") && !grouped) {
            return null;
        }
        return new Numeral(
                new BigDecimal(whole + "." + decimal.group(3)),
                grouped ? mark.charAt(0) : '\0',
                lexeme.mended() || mark.length() > 1);
    }

    private static @Nullable Numeral fraction(Lexeme lexeme) {
        StringBuilder spelled = new StringBuilder();
        for (char character : lexeme.text().toCharArray()) {
            boolean afterWhole =
                    character > '9' && !spelled.isEmpty() && Character.isDigit(spelled.charAt(spelled.length() - 1));
            spelled.append(afterWhole ? " " : "").append(character);
        }
        Matcher parts = FRACTION.matcher(
                Normalizer.normalize(spelled, Normalizer.Form.NFKC).replace('⁄', '/'));
        if (!parts.matches()) {
            return null;
        }
        BigDecimal above = new BigDecimal(parts.group(2));
        BigDecimal below = new BigDecimal(parts.group(3));
        if (above.compareTo(below) >= 0 || below.intValue() > 16) {
            return null;
        }
        BigDecimal whole = new BigDecimal(parts.group(1) == null ? "0" : parts.group(1));
        return new Numeral(whole.add(above.divide(below, MathContext.DECIMAL64)), '\0', lexeme.mended());
    }

    BigDecimal asThousands() {
        return value.movePointRight(3);
    }
}
