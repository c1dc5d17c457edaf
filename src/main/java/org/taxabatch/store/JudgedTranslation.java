package org.taxabatch.store;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;
import org.taxabatch.validate.Validator;

/**
 * A stored translation as it stands now, and the verdict on that.
 *
 * @param correction set if the features are a person's, and of the right shape
 */
public record JudgedTranslation(
        Translation translation,
        Validation validation,
        @Nullable Correction correction) {
    private static final Recipe NO_MODEL = new Recipe("", "", null, "");
    private static final Reason OUTDATED = new Reason(
            "correction-outdated",
            "The description has changed since a person corrected or accepted the features. Review them again.");

    public JudgedTranslation(Translation translation, Validation validation) {
        this(translation, validation, null);
    }

    public static JudgedTranslation of(String description, Translation translation) {
        return new JudgedTranslation(translation, Validator.validate(description, translation));
    }

    /** A person's features if there are any, else the model's. */
    public static Optional<JudgedTranslation> of(StoredResult result) {
        String description = result.taxon().description();
        Optional<Translation> made = result.translation();
        return result.corrections()
                .standing()
                // A model's features that someone has cleared are no work to flag once the description has changed.
                .filter(correction -> made.isPresent() || correction.features() instanceof JsonObject)
                .map(correction -> corrected(description, correction, made))
                .or(() -> made.map(translation -> of(description, translation)));
    }

    /** Whether a person's features were made for a description that has changed since. */
    public boolean isOutdated() {
        return correction != null && !correction.descriptionHash().equals(translation.descriptionHash());
    }

    private static JudgedTranslation corrected(String description, Correction correction, Optional<Translation> made) {
        Recipe recipe = made.map(Translation::recipe).orElse(NO_MODEL);
        List<String> notes = made.map(Translation::notes).orElse(List.of());
        String hash = Sha256.hex(description);
        boolean outdated = correction.isOutdatedFor(description);
        try {
            Translation translation = new Translation(
                    correction.placedIn(description),
                    outdated ? Status.PARTIAL : Status.OK,
                    outdated ? OUTDATED : null,
                    notes,
                    recipe,
                    hash);
            return new JudgedTranslation(translation, Validator.validate(description, translation), correction);
        } catch (BadInputException e) {
            Status status = made.map(Translation::status).orElse(Status.FAILED);
            return new JudgedTranslation(
                    new Translation(Features.NONE, status, new Reason(e.code(), e.getMessage()), notes, recipe, hash),
                    new Validation("bad-shape", 0, List.of(), List.of()));
        }
    }
}
