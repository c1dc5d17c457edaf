package org.taxabatch.score;

import static java.util.stream.Collectors.toSet;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A value of a feature tree, without the differences that two good labellers may have: case, punctuation, small words,
 * singular or plural, and a few synonyms.
 *
 * @param names the stems of all words in the structure and its parts
 */
record ComparableValue(Set<String> names, Whole whole) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nl}\\p{No}]+|\\p{Nd}+(?:\\.\\p{Nd}+)?");
    private static final Pattern ENDING = Pattern.compile("(?:ata|ae|es|us|um|ves|[aeisf])$");
    private static final Set<String> SMALL_WORDS =
            Set.of("a an and or to the of with in at on is are x but by as from".split(" "));
    private static final Map<String, String> SAME_ATTRIBUTE =
            Map.of("height", "length", "diameter", "width", "thickness", "width", "colour", "color", "odour", "odor");
    private static final Map<String, String> SAME_OWNER =
            Map.of("cap", "pileus", "gills", "lamellae", "basidiomes", "basidiomata", "clamps", "clamp connections");

    /**
     * What must be equal for two values to be exactly the same.
     *
     * @param owners the stems of the structure and of each part
     */
    record Whole(List<Set<String>> owners, String attribute, List<String> words) {}

    static List<ComparableValue> of(JsonObject features) {
        List<ComparableValue> values = new ArrayList<>();
        collect(features, List.of(), values);
        return values;
    }

    private static void collect(JsonValue node, List<String> path, List<ComparableValue> values) {
        if (node instanceof JsonObject object) {
            object.forEach((key, below) -> {
                List<String> longer = new ArrayList<>(path);
                longer.add(key);
                collect(below, longer, values);
            });
        } else if (node instanceof JsonArray array) {
            array.forEach(each -> collect(each, path, values));
        } else if (node.getValueType() != JsonValue.ValueType.NULL) {
            values.add(of(path, node instanceof JsonString text ? text.getString() : node.toString()));
        }
    }

    private static ComparableValue of(List<String> path, String text) {
        List<String> owners = path.subList(0, path.size() - 1);
        String attribute = lower(path.get(path.size() - 1));
        return new ComparableValue(
                stems(String.join(" ", owners.isEmpty() ? path : owners)),
                new Whole(
                        owners.stream()
                                .map(owner -> stems(SAME_OWNER.getOrDefault(lower(owner), owner)))
                                .toList(),
                        SAME_ATTRIBUTE.getOrDefault(attribute, attribute),
                        words(text)));
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    private static List<String> words(String text) {
        return WORD.matcher(lower(Normalizer.normalize(text, Normalizer.Form.NFKC)))
                .results()
                .map(MatchResult::group)
                .filter(word -> !SMALL_WORDS.contains(word))
                .toList();
    }

    private static Set<String> stems(String key) {
        return words(key).stream()
                .map(word -> ENDING.matcher(word).replaceFirst(""))
                .collect(toSet());
    }
}
