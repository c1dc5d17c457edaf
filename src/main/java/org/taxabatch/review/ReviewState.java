package org.taxabatch.review;

import java.util.Locale;
import org.taxabatch.store.Correction;
import org.taxabatch.store.JudgedTranslation;

/** Where a taxon's features stand with the people who check them. */
public enum ReviewState {
    /** There are no features to look at. */
    NONE,
    /** They are the model's, and nobody has looked. */
    WAITING,
    /** They are a person's, but the description has changed since. */
    OUTDATED,
    ACCEPTED,
    CORRECTED;

    public static ReviewState of(JudgedTranslation judged) {
        Correction correction = judged.correction();
        if (correction == null) {
            return judged.translation().features().traits().isEmpty() ? NONE : WAITING;
        }
        if (judged.isOutdated()) {
            return OUTDATED;
        }
        return correction.kind() == Correction.Kind.ACCEPTED ? ACCEPTED : CORRECTED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
