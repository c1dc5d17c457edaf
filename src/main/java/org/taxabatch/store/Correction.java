package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.orNull;
import static org.taxabatch.store.JsonFields.text;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Trait;
import org.taxabatch.validate.Validator;

/**
 * A person's version of a taxon's features, which takes the place of the model's.
 *
 * @param features the tree
 * @param places the tree's values with their places in the description
 * @param by the user, and {@code at} the time in ISO 8601; both null for an edit made straight in the store
 * @param descriptionHash of the description that the person had before them
 */
public record Correction(
        Kind kind,
        JsonValue features,
        List<Trait> places,
        @Nullable String by,
        @Nullable String at,
        String descriptionHash) {
    static final int FORMAT = 1;

    /** How a person came to the features. */
    public enum Kind {
        /** They found the model's result right as it was. */
        ACCEPTED,
        CORRECTED,
        /** They changed the stored document itself. */
        EDITED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether the description has changed since. */
    public boolean isOutdatedFor(String description) {
        return !descriptionHash.equals(Sha256.hex(description));
    }

    static Correction of(JsonObject json) {
        return new Correction(
                Stream.of(Kind.values())
                        .filter(kind -> kind.label().equals(text(json, "kind")))
                        .findAny()
                        .orElse(Kind.CORRECTED),
                json.getOrDefault("features", JsonValue.NULL),
                StoredSpans.read(json, "spans"),
                text(json, "by"),
                text(json, "at"),
                json.getString("description_hash", ""));
    }

    JsonObject toJson() {
        return JSON.createObjectBuilder()
                .add("format", FORMAT)
                .add("kind", kind.label())
                .add("features", features)
                .add("spans", StoredSpans.write(places))
                .add("by", orNull(by))
                .add("at", orNull(at))
                .add("description_hash", descriptionHash)
                .build();
    }

    /**
     * The values, each at its place in {@code description}.
     *
     * @throws BadInputException if the tree has the wrong shape
     */
    Features placedIn(String description) {
        return place(features, description, isOutdatedFor(description) ? List.of() : places);
    }

    /** Words such as "hyaline" stand in many places, so a known place is preferred to the one that a search finds. */
    static Features place(JsonValue tree, String description, List<Trait> known) {
        List<Trait> searched = Validator.features(tree, description).traits();
        Set<List<Object>> kept = searched.stream().map(Correction::pathAndValue).collect(Collectors.toSet());
        Map<List<Object>, List<Trait>> byPathAndValue = known.stream()
                .filter(trait -> trait.span() != null)
                .collect(Collectors.groupingBy(Correction::pathAndValue));
        Map<String, List<Trait>> refiled = known.stream()
                .filter(trait -> trait.span() != null && !kept.contains(pathAndValue(trait)))
                .collect(Collectors.groupingBy(Trait::value));
        return new Features(searched.stream()
                .flatMap(trait -> byPathAndValue
                        .getOrDefault(
                                pathAndValue(trait),
                                refiled.getOrDefault(trait.value(), List.of(trait))
                                        .subList(0, 1))
                        .stream()
                        .map(place -> new Trait(trait.path(), trait.value(), place.span())))
                .distinct()
                .toList());
    }

    static List<Object> pathAndValue(Trait trait) {
        return List.of(trait.path(), trait.value());
    }
}
