package org.taxabatch.catalog;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** One parameter of a job, as declared in {@code jobs.json}. */
public record Parameter(
        String name,
        Kind kind,
        String description,
        boolean required,
        @Nullable String defaultValue,
        List<String> choices,
        @Nullable Integer minimum,
        @Nullable Integer maximum) {
    /** What a value stands for. */
    public enum Kind {
        TEXT,
        INTEGER,
        BOOLEAN,
        CHOICE,
        /** A file or folder to read. */
        PATH,
        /** A file to read. */
        FILE,
        /** A file to write. */
        OUTPUT,
        /** A folder to write into. */
        FOLDER,
        SOURCE,
        STORE,
        PATTERN,
        /** The name of a translation's column. */
        RESULT,
        MODEL,
        PROMPT,
        TRANSFORM
    }

    private static final Pattern NAME = Pattern.compile("\\w[\\w-]*");
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][\\w+.-]*://.*");

    /** Whether {@code value} is a path, and neither a database nor a name; {@code exists} settles a bare word. */
    public boolean isPath(String value, Predicate<String> exists) {
        return !isUrl(value)
                && switch (kind) {
                    case PATH, FILE, OUTPUT, FOLDER -> true;
                    case SOURCE -> !value.startsWith("couchdb:");
                    case PROMPT -> !NAME.matcher(value).matches() || exists.test(value);
                    case MODEL -> value.startsWith("/") || value.startsWith(".") || exists.test(value);
                    default -> false;
                };
    }

    /** Checks what can be told from the value alone, and returns it in its usual form. */
    public String check(String value) {
        // The job repository stores parameters unescaped, a line each, and JSL expands expressions in them.
        if (value.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("bad-parameter", "It holds a line break or another control character.");
        }
        if (value.contains("#{") || value.contains("${")) {
            throw new BadInputException("bad-parameter", "It holds #{ or ${, and expressions are not allowed.");
        }
        if (isUrl(value)) {
            throw new BadInputException(
                    "bad-parameter", "It is a URL. Addresses are server settings; a database is couchdb:DB.");
        }
        return switch (kind) {
            case INTEGER -> integer(value);
            case BOOLEAN -> oneOf(List.of("true", "false"), value);
            case CHOICE -> oneOf(choices, value);
            default -> value;
        };
    }

    private static boolean isUrl(String value) {
        return SCHEME.matcher(value).matches();
    }

    private String integer(String value) {
        int lowest = requireNonNull(minimum);
        int highest = requireNonNull(maximum);
        if (!value.matches("\\d{1,10}") || Long.parseLong(value) < lowest || Long.parseLong(value) > highest) {
            throw new BadInputException("bad-parameter", "Give a whole number from " + lowest + " to " + highest + ".");
        }
        return String.valueOf(Integer.parseInt(value));
    }

    private static String oneOf(List<String> allowed, String value) {
        return allowed.stream()
                .filter(value::equalsIgnoreCase)
                .findAny()
                .orElseThrow(() ->
                        new BadInputException("bad-parameter", "Give one of: " + String.join(", ", allowed) + "."));
    }
}
