package org.taxabatch.extract;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The line that starts a page in SKOL's text of a PDF: {@code --- PDF Page 7 Label 147 ---}.
 *
 * @param page the page's place in the file, from 1
 * @param label the number printed on it
 */
public record PageMarker(int page, @Nullable String label) {
    static final Pattern PATTERN =
            Pattern.compile("---\\h*+PDF\\h++Page\\h++(\\d{1,9}+)\\h*+(?:Label\\h++(?:([^\\n\\f#]{1,40}?)\\h++)?)?---");

    /** The marker that this line is, without block markers around it. */
    public static Optional<PageMarker> parse(String line) {
        Matcher found = PATTERN.matcher(line.strip());
        return found.matches() ? Optional.of(of(found)) : Optional.empty();
    }

    static PageMarker of(Matcher found) {
        return new PageMarker(Integer.parseInt(found.group(1)), found.group(2));
    }

    /** The marker as it is written, without a line end. */
    public String line() {
        return "--- PDF Page " + page + (label == null || label.isBlank() ? "" : " Label " + label.strip()) + " ---";
    }
}
