package org.taxabatch.extract;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A printed page number. */
record PrintedPageNumber(int value, Style style) {
    enum Style {
        ARABIC,
        LOWER_ROMAN,
        UPPER_ROMAN
    }

    private static final Pattern DIGITS = Pattern.compile("[1-9]\\d{0,4}");
    private static final List<String> ONES = List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix");
    private static final List<String> TENS = List.of("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc");
    private static final List<String> ROMAN = IntStream.range(0, 200)
            .mapToObj(n -> "c".repeat(n / 100) + TENS.get(n / 10 % 10) + ONES.get(n % 10))
            .toList();
    private static final Pattern NUMERAL = Pattern.compile("[ivxlc]+|[IVXLC]+");

    static Optional<PrintedPageNumber> parse(String word) {
        if (DIGITS.matcher(word).matches()) {
            return Optional.of(new PrintedPageNumber(Integer.parseInt(word), Style.ARABIC));
        }
        int value = NUMERAL.matcher(word).matches() ? ROMAN.indexOf(word.toLowerCase(Locale.ROOT)) : -1;
        return value < 0
                ? Optional.empty()
                : Optional.of(new PrintedPageNumber(
                        value, word.equals(ROMAN.get(value)) ? Style.LOWER_ROMAN : Style.UPPER_ROMAN));
    }

    PrintedPageNumber plus(int pages) {
        return new PrintedPageNumber(value + pages, style);
    }

    boolean mayBeYear() {
        return value >= 1750 && value <= 2100;
    }

    String printed() {
        return switch (style) {
            case ARABIC -> Integer.toString(value);
            case LOWER_ROMAN -> ROMAN.get(value);
            case UPPER_ROMAN -> ROMAN.get(value).toUpperCase(Locale.ROOT);
        };
    }
}
