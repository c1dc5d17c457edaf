package org.taxabatch.cli.client;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out text for a terminal. */
public final class Columns {
    private Columns() {}

    public static List<String> wrap(String text, int width) {
        return Pattern.compile("\\S(?:.{0," + (width - 2) + "}\\S)?(?=\\s|$)|\\S{" + width + "}")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    public static String sideBySide(List<String> left, List<String> right, int width) {
        return IntStream.range(0, Math.max(left.size(), right.size()))
                .mapToObj(line -> String.format(
                                Locale.ROOT,
                                "%-" + width + "s │ %s",
                                line < left.size() ? left.get(line) : "",
                                line < right.size() ? right.get(line) : "")
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
