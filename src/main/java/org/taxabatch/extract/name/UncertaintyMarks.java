package org.taxabatch.extract.name;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The marks of an uncertain identification, which stay in the epithet so that it does not pass for the species. */
final class UncertaintyMarks {
    private static final Map<String, String> MARKS = Map.of(
            "cf", "cf.", "cfr", "cf.", "conf", "cf.", "aff", "aff.", "nr", "nr.", "near", "near", "prope", "prope", "?",
            "?", "affin", "aff.", "prox", "prox.");

    private UncertaintyMarks() {}

    /** The mark as we write it; null if the token is none. */
    static @Nullable String markedBy(Token token) {
        return MARKS.get(token.key());
    }
}
