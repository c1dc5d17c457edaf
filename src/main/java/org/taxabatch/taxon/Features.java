package org.taxabatch.taxon;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.spi.JsonProvider;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A feature tree, held as its values. No trait's path may be the beginning of another's. */
public record Features(List<Trait> traits) {
    public static final Features NONE = new Features(List.of());
    private static final JsonProvider JSON = JsonProvider.provider();

    /** The tree as {@code {structure: {attribute: [value]}}}. */
    public JsonObject toJson() {
        return tree(traits, 0);
    }

    /** The paths that have keys below them, and so can hold no value. */
    public Set<List<String>> branches() {
        Set<List<String>> branches = new HashSet<>();
        for (Trait trait : traits) {
            for (int depth = 0; depth < trait.path().size(); depth++) {
                branches.add(trait.path().subList(0, depth));
            }
        }
        return branches;
    }

    private static JsonObject tree(List<Trait> traits, int depth) {
        Map<String, List<Trait>> byKey = new LinkedHashMap<>();
        for (Trait trait : traits) {
            byKey.computeIfAbsent(trait.path().get(depth), key -> new ArrayList<>())
                    .add(trait);
        }
        JsonObjectBuilder object = JSON.createObjectBuilder();
        byKey.forEach((key, below) -> {
            if (below.get(0).path().size() == depth + 1) {
                object.add(
                        key,
                        JSON.createArrayBuilder(
                                below.stream().map(Trait::value).distinct().toList()));
            } else {
                object.add(key, tree(below, depth + 1));
            }
        });
        return object.build();
    }
}
