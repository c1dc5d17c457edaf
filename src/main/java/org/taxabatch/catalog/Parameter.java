package org.taxabatch.catalog;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/**
 * An input of a step, as declared in {@code inputs.json}, or the parameter of a job that feeds one.
 *
 *
 * @param restartable whether a restart may change it, since it does not shape the result
 */
public record Parameter(
        String name,
        Kind kind,
        String description,
        boolean required,
        @Nullable String defaultValue,
        List<String> choices,
        @Nullable Integer minimum,
        @Nullable Integer maximum,
        boolean restartable) {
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
        TRANSFORM,
        ENCODING
    }

    private static final Pattern NAME = Pattern.compile("\\w[\\w-]*");
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][\\w+.-]*://.*");

    /** Reads a declaration, or a parameter as the API gives it. */
    public static Parameter of(String name, JsonObject json) {
        return new Parameter(
                name,
                Kind.valueOf(json.getString("kind").toUpperCase(Locale.ROOT)),
                json.getString("description"),
                json.getBoolean("required", false),
                json.getString("default", json.getString("defaultValue", null)),
                json.get("choices") instanceof JsonArray choices
                        ? choices.getValuesAs(JsonString::getString)
                        : List.of(),
                json.containsKey("minimum") ? json.getInt("minimum") : null,
                json.containsKey("maximum") ? json.getInt("maximum") : null,
                json.getBoolean("restartable", false));
    }

    Parameter as(String newName, String newDescription, boolean isRequired, @Nullable String newDefault) {
        return new Parameter(
                newName, kind, newDescription, isRequired, newDefault, choices, minimum, maximum, restartable);
    }

    /** Whether a step writes to the place that it names. */
    public boolean namesOutput() {
        return kind == Kind.OUTPUT || kind == Kind.FOLDER;
    }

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
