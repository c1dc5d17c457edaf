package org.taxabatch.translate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.text.CleanText;

/**
 * The attributes that may hold values, and the preferred name of keys that have several.
 *
 * @param attributes each with what it holds, for the prompt
 * @param preferred by synonym in lower case
 */
record Vocabulary(Map<String, String> attributes, Map<String, String> preferred) {
    static final String CATCH_ALL = "other";
    static final Vocabulary BUILT_IN =
            parse(new String(SettingFiles.resource("vocabulary.json"), UTF_8), "The built-in vocabulary");

    static Vocabulary read(Path file) {
        String what = "The vocabulary " + file;
        return parse(SettingFiles.text(file, what), what);
    }

    private static Vocabulary parse(String json, String what) {
        JsonObject file = SettingFiles.object(json, what, List.of("attributes", "synonyms"));
        Map<String, String> attributes = new LinkedHashMap<>();
        Map<String, String> preferred = new LinkedHashMap<>();
        String shape = what + " must have \"attributes\": {\"color\": \"what it holds\", …}, and may have"
                + " \"synonyms\": {\"pileus\": [\"cap\"], …}.";
        if (!(file.get("attributes") instanceof JsonObject listed)
                || !(file.getOrDefault("synonyms", JsonValue.EMPTY_JSON_OBJECT) instanceof JsonObject synonyms)) {
            throw new BadInputException("bad-vocabulary", shape);
        }
        listed.forEach((name, meaning) -> {
            attributes.put(name, text(meaning, shape));
            preferred.put(name.toLowerCase(Locale.ROOT), name);
        });
        synonyms.forEach((name, others) -> {
            if (name.isBlank() || !(others instanceof JsonArray list)) {
                throw new BadInputException("bad-vocabulary", shape);
            }
            for (JsonValue other : list) {
                String earlier =
                        preferred.put(CleanText.of(text(other, shape)).text().toLowerCase(Locale.ROOT), name);
                if (earlier != null && !earlier.equals(name)) {
                    throw new BadInputException(
                            "bad-vocabulary",
                            what + " gives " + other + " to both \"" + earlier + "\" and \"" + name + "\". Keep one.");
                }
            }
        });
        try {
            return new Vocabulary(attributes, preferred).checked();
        } catch (BadInputException e) {
            throw new BadInputException("bad-vocabulary", what + " cannot be used. " + e.getMessage(), e);
        }
    }

    private Vocabulary checked() {
        Grammar.checkLeafKeys(names());
        return this;
    }

    private static String text(JsonValue value, String shape) {
        if (value instanceof JsonString text) {
            return text.getString();
        }
        throw new BadInputException("bad-vocabulary", shape);
    }

    List<String> names() {
        return List.copyOf(attributes.keySet());
    }

    String explained() {
        return attributes.entrySet().stream()
                .map(entry -> entry.getValue().isBlank() ? entry.getKey() : entry.getKey() + ": " + entry.getValue())
                .collect(joining("\n"));
    }

    /** The key in lower case, unless it has a preferred name. */
    String preferredName(String key) {
        String lower = key.strip().toLowerCase(Locale.ROOT);
        return preferred.getOrDefault(lower, lower);
    }

    boolean isAttribute(String key) {
        return attributes.containsKey(preferredName(key));
    }

    /** All names of what the key names, the preferred one first. */
    List<String> synonyms(String key) {
        String name = preferredName(key);
        List<String> names = new ArrayList<>(List.of(name));
        preferred.forEach((synonym, its) -> {
            if (its.equals(name)) {
                names.add(synonym);
            }
        });
        return names;
    }

    /** The path under its preferred names. An unknown attribute becomes {@code other}; without that, there is none. */
    Optional<List<String>> canonical(List<String> path) {
        List<String> keys =
                new ArrayList<>(path.stream().map(this::preferredName).toList());
        int last = keys.size() - 1;
        if (!attributes.containsKey(keys.get(last))) {
            keys.set(last, CATCH_ALL);
        }
        return attributes.containsKey(keys.get(last)) ? Optional.of(List.copyOf(keys)) : Optional.empty();
    }
}
