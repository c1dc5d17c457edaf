package org.taxabatch.translate;

import static java.util.stream.Collectors.joining;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The ways in which instruction-tuned models write the same features. */
enum AnswerStyle {
    COMPACT,
    INDENTED,
    FENCED,
    AFTER_A_SENTENCE,
    SYNONYMS,
    SNAKE_CASE,
    UNKNOWN_ATTRIBUTE,
    REPEATED_KEYS,
    EMPTY_MEMBERS,
    BARE_STRINGS,
    CHANGED_CASE,
    PLAIN_CHARACTERS,
    TRAILING_COMMAS,
    WRAPPED,
    LAST_BRACE_MISSING,
    PARAPHRASED,
    INVENTED_OWNERS;

    /** What {@link #UNKNOWN_ATTRIBUTE} calls something else. */
    static final String RENAMED = "surface";

    private static final JsonProvider JSON = JsonProvider.provider();
    private static final Map<String, String> OTHER_NAMES =
            Map.of("color", "colour", "dimensions", "size", "odor", "smell", "pileus", "cap", "lamellae", "gills");

    /** The answer, and how many of its values the text does not bear out. */
    record Written(String text, int unfounded) {}

    Written write(JsonObject features) {
        List<String> unfounded = new ArrayList<>();
        String json = object(features, 1, unfounded);
        String text = switch (this) {
            case FENCED -> "```json\n" + json + "\n```\nI hope that this helps.";
            case AFTER_A_SENTENCE -> "Here is the JSON object:\n\n" + json;
            case WRAPPED -> "{\"description\": " + json + "}";
            case LAST_BRACE_MISSING -> json.substring(0, json.length() - 1);
            default -> json;
        };
        return new Written(text, unfounded.size());
    }

    private String object(JsonObject object, int depth, List<String> unfounded) {
        List<String> members = new ArrayList<>();
        object.forEach((key, below) -> {
            String name = quote(key(key, !(below instanceof JsonObject))) + (this == COMPACT ? ":" : ": ");
            if (below instanceof JsonObject inner) {
                members.add(name + object(inner, depth + 1, unfounded));
            } else {
                values(below, depth).forEach(values -> members.add(name + values));
            }
        });
        if (this == EMPTY_MEMBERS && depth > 1) {
            members.add(0, "\"taste\": []");
            members.addAll(List.of("\"odor\": null", "\"margin\": {}", "\"texture\": [\"\"]", "\"ratio\": \"N/A\""));
        }
        if (this == PARAPHRASED && depth == 2) {
            // Made from a true value, so that it begins like a phrase of the text.
            String value = firstValue(object) + " or thereabouts";
            unfounded.add(value);
            members.add(0, "\"other\": [" + quote(value) + "]");
        }
        if (this == INVENTED_OWNERS && depth <= 2) {
            String value = firstValue(object);
            unfounded.add(value);
            members.add((depth == 1 ? "\"sclerotia\"" : "\"collarette\"") + ": {\"shape\": [" + quote(value) + "]}");
        }
        return enclose("{", members, "}", depth);
    }

    private static String firstValue(JsonValue node) {
        return node instanceof JsonObject object
                ? firstValue(object.values().iterator().next())
                : node.asJsonArray().getString(0);
    }

    /** What follows an attribute, once for each time that it is written. */
    private List<String> values(JsonValue array, int depth) {
        List<String> values = array.asJsonArray().getValuesAs((JsonString value) -> quote(value(value.getString())));
        return switch (this) {
            case REPEATED_KEYS ->
                values.stream().map(value -> "[" + value + "]").toList();
            case BARE_STRINGS -> values.size() == 1 ? values : List.of(enclose("[", values, "]", depth + 1));
            default -> List.of(enclose("[", values, "]", depth + 1));
        };
    }

    private String enclose(String open, List<String> members, String close, int depth) {
        if (this == INDENTED || this == FENCED) {
            String indent = this == FENCED ? "  " : "    ";
            return members.stream()
                    .map(member -> "\n" + indent.repeat(depth) + member)
                    .collect(joining(",", open, "\n" + indent.repeat(depth - 1) + close));
        }
        return open + String.join(this == COMPACT ? "," : ", ", members) + (this == TRAILING_COMMAS ? "," : "") + close;
    }

    private String key(String key, boolean attribute) {
        return switch (this) {
            case SYNONYMS -> OTHER_NAMES.getOrDefault(key, key);
            case SNAKE_CASE -> key.replace(' ', '_');
            case UNKNOWN_ATTRIBUTE -> attribute && key.equals(RENAMED) ? "finish" : key;
            case CHANGED_CASE -> capitalized(key);
            default -> key;
        };
    }

    private String value(String value) {
        return switch (this) {
            case CHANGED_CASE ->
                Character.isUpperCase(value.charAt(0)) ? value.toLowerCase(Locale.ROOT) : capitalized(value);
            case PLAIN_CHARACTERS ->
                value.replaceAll("(?<=[\\d)]) × (?=[\\d(])", "x")
                        .replace('–', '-')
                        .replace('µ', 'u');
            default -> value;
        };
    }

    private static String capitalized(String text) {
        return text.charAt(0) < 128 ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) : text;
    }

    private static String quote(String text) {
        return JSON.createValue(text).toString();
    }
}
