package org.taxabatch.store;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;
import org.taxabatch.validate.Validator;

/** A stored translation as it stands now, with any edits to its features, and the verdict on that. */
public record JudgedTranslation(Translation translation, Validation validation) {
    public static JudgedTranslation of(String description, Translation translation) {
        return new JudgedTranslation(translation, Validator.validate(description, translation));
    }

    public static Optional<JudgedTranslation> of(StoredResult result) {
        return result.translation().map(made -> {
            String description = result.taxon().description();
            if (made.status() == Status.FAILED || made.features().toJson().equals(result.features())) {
                return of(description, made);
            }
            try {
                return of(description, with(made, Validator.features(result.features(), description), made.reason()));
            } catch (BadInputException e) {
                return new JudgedTranslation(
                        with(made, Features.NONE, new Reason(e.code(), e.getMessage())),
                        new Validation("bad-shape", 0, List.of(), List.of()));
            }
        });
    }

    private static Translation with(Translation made, Features features, @Nullable Reason reason) {
        return new Translation(features, made.status(), reason, made.notes(), made.recipe(), made.descriptionHash());
    }

    /** Counts it in the step's summary, and records it as a problem unless it is valid. */
    public void report(Run run, String item) {
        run.tally().count(translation, validation);
        String cause = validation.cause();
        if (cause != null) {
            String detail = validation.ungrounded().isEmpty()
                    ? "The features are not valid: " + cause + "."
                    : "Not in the text: " + String.join("; ", validation.ungrounded());
            run.problem(new Problem(item, cause, requireNonNullElse(translation.reasonText(), detail)));
        }
    }
}
