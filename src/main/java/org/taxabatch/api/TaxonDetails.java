package org.taxabatch.api;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.Correction;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredResult;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Taxon;

/**
 * A taxon in full.
 *
 * @param reading the features that stand, a person's or else the model's; absent until there are any
 * @param correction present if they are a person's
 * @param modelFeatures the model's own, where a person's stand in their place
 * @param earlierCorrections those that were replaced or undone, the oldest first
 * @param version to send with a correction, which is refused if the taxon has changed since
 */
public record TaxonDetails(
        Taxon taxon,
        boolean withdrawn,
        @Nullable Reading reading,
        @Nullable CorrectionDetails correction,
        @Nullable JsonValue modelFeatures,
        List<CorrectionDetails> earlierCorrections,
        String version) {
    /**
     * A person's features.
     *
     * @param kind accepted, corrected, or edited straight in the store; the last has no {@code by} and {@code at}
     * @param outdated whether the description has changed since
     */
    public record CorrectionDetails(
            String kind,
            JsonValue features,
            @Nullable String by,
            @Nullable String at,
            boolean outdated) {
        static CorrectionDetails of(Correction correction, String description) {
            return new CorrectionDetails(
                    correction.kind().label(),
                    correction.features(),
                    correction.by(),
                    correction.at(),
                    correction.isOutdatedFor(description));
        }
    }

    static TaxonDetails of(StoredResult result) {
        StoredTaxon stored = result.taxon();
        String description = stored.description();
        Optional<Correction> standing = result.corrections().standing();
        return new TaxonDetails(
                stored.taxon(),
                stored.isWithdrawn(),
                JudgedTranslation.of(result)
                        .map(judged -> Reading.of(description, judged))
                        .orElse(null),
                standing.map(known -> CorrectionDetails.of(known, description)).orElse(null),
                standing.flatMap(known -> result.translation())
                        .map(made -> made.features().toJson())
                        .orElse(null),
                result.corrections().earlier().stream()
                        .map(known -> CorrectionDetails.of(known, description))
                        .toList(),
                result.corrections().version());
    }
}
