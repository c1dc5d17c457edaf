package org.taxabatch.measure;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/** A description with one value in it, which stands between ‹ and ›, or else is all of it. */
record Marked(String description, Trait trait) {
    static Marked of(String marked, String... path) {
        String text = marked.contains("‹") ? marked : "‹" + marked + "›";
        int start = text.indexOf('‹');
        int end = text.indexOf('›');
        Span span = new Span(text.codePointCount(0, start), text.codePointCount(0, end) - 1);
        List<String> keys = path.length == 0 ? List.of("other") : List.of(path);
        return new Marked(
                text.replace("‹", "").replace("›", ""), new Trait(keys, text.substring(start + 1, end), span));
    }

    Numbers numbers() {
        return Sizes.in(description).read(trait);
    }

    /** Each axis as min, low, high, max and unit, with any mean, deviation and direction; then sample size and notes. */
    String shown() {
        Numbers numbers = numbers();
        String axes = numbers.axes().stream().map(Marked::shown).collect(joining("; "));
        return (axes + labelled(" n=", numbers.sampleSize()) + labelled(" !", numbers.note())).strip();
    }

    private static String shown(Measurement axis) {
        return Stream.of(axis.min(), axis.low(), axis.high(), axis.max())
                        .map(number -> number == null ? "_" : plain(number))
                        .collect(joining(" "))
                + labelled(" ", axis.unit())
                + (axis.mean() == null ? "" : " mean=" + plain(axis.mean()))
                + (axis.deviation() == null ? "" : " sd=" + plain(axis.deviation()))
                + labelled(" ", axis.direction());
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String labelled(String label, @Nullable Object value) {
        return value == null ? "" : label + value;
    }
}
