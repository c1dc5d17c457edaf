package org.taxabatch.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.review.Doubts;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;

/**
 * A description's features, each with its place in the text.
 *
 * @param features the tree, as in {@code features_json}
 * @param values the tree's values; spans count code points
 * @param coverage the share of the text that the values cover
 * @param doubts the words that a person should look at
 */
public record Reading(
        Map<String, Object> features,
        List<Trait> values,
        String status,
        @Nullable String reason,
        boolean valid,
        double coverage,
        List<String> ungrounded,
        List<String> notes,
        Recipe madeBy,
        List<String> missedSizes,
        List<Mark> doubts) {
    /**
     * Doubtful words.
     *
     * @param kind unsure, missed-size or doubtful-size
     * @param detail for a size, the codes of its notes
     */
    public record Mark(String kind, Span span, @Nullable String detail) {}

    /** Without the description, no size is marked. */
    static Reading of(String description, JudgedTranslation judged) {
        Translation translation = judged.translation();
        Validation validation = judged.validation();
        return new Reading(
                new LinkedHashMap<>(translation.features().toJson()),
                translation.features().traits(),
                translation.status().label(),
                translation.reasonText() != null ? translation.reasonText() : validation.cause(),
                validation.valid(),
                validation.coverage(),
                validation.ungrounded(),
                translation.notes(),
                translation.recipe(),
                validation.missedSizes(),
                Doubts.of(description, judged).marks().stream()
                        .map(doubt -> new Mark(doubt.kind().label(), doubt.span(), doubt.detail()))
                        .toList());
    }
}
