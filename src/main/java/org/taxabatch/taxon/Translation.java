package org.taxabatch.taxon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The features of one description.
 *
 * @param reason null if the status is OK
 * @param notes codes for what a reader should know, such as {@code latin-left-out}
 * @param descriptionHash {@link Sha256#hex} of the description as printed
 */
public record Translation(
        Features features,
        Status status,
        @Nullable Reason reason,
        List<String> notes,
        Recipe recipe,
        String descriptionHash) {
    /** The note that the values are phrases of the text after ICU operations, not as printed. */
    public static final String TRANSFORMED = "transformed";

    /** Begins the note of how many values the model wrote that the text does not bear out: {@code dropped-values:2}. */
    public static final String DROPPED = "dropped-values:";

    /** The number in its note of dropped values, or 0. */
    public int droppedValues() {
        return notes.stream()
                .filter(note -> note.matches(DROPPED + "\\d{1,9}"))
                .mapToInt(note -> Integer.parseInt(note.substring(DROPPED.length())))
                .sum();
    }

    /** The reason as tables, stores and messages hold it. */
    public @Nullable String reasonText() {
        return reason == null ? null : reason.toString();
    }

    public static Translation failed(String description, Recipe recipe, Reason reason) {
        return new Translation(Features.NONE, Status.FAILED, reason, List.of(), recipe, Sha256.hex(description));
    }
}
