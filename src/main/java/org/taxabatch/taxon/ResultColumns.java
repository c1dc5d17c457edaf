package org.taxabatch.taxon;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names under which one translation is kept, in a table or a stored document. Any name but the usual one is also
 * the prefix of its companions, so that several models' results can stand side by side.
 */
public record ResultColumns(String features) {
    public static final ResultColumns USUAL = new ResultColumns("features_json");
    private static final String CORRECTION = "_correction";
    private static final String EARLIER_CORRECTIONS = "_earlier_corrections";

    public String valid() {
        return companion("json_valid");
    }

    public String status() {
        return companion("status");
    }

    public String reason() {
        return companion("reason");
    }

    public String spans() {
        return companion("spans_json");
    }

    public String coverage() {
        return companion("coverage");
    }

    public String ungrounded() {
        return companion("ungrounded");
    }

    public String missedSizes() {
        return companion("missed_sizes");
    }

    public String notes() {
        return companion("translation_notes");
    }

    public String madeBy() {
        return companion("made_by");
    }

    public List<String> all() {
        return List.of(
                features,
                valid(),
                status(),
                reason(),
                spans(),
                coverage(),
                ungrounded(),
                notes(),
                madeBy(),
                missedSizes());
    }

    /** In a store: a person's version of the features. */
    public String correction() {
        return features + CORRECTION;
    }

    /** In a store: the corrections that were replaced or undone. */
    public String earlierCorrections() {
        return features + EARLIER_CORRECTIONS;
    }

    /** The columns whose presence in a stored document {@code field} would show, if they are not the usual ones. */
    public static Optional<ResultColumns> owning(String field) {
        return Stream.of("_" + USUAL.madeBy(), CORRECTION, EARLIER_CORRECTIONS)
                .filter(field::endsWith)
                .findAny()
                .map(suffix -> new ResultColumns(field.substring(0, field.length() - suffix.length())));
    }

    private String companion(String name) {
        return equals(USUAL) ? name : features + "_" + name;
    }
}
