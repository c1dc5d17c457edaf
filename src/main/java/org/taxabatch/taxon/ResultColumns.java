package org.taxabatch.taxon;

import java.util.List;
import java.util.Optional;

/**
 * The names under which one translation is kept, in a table or a stored document. Any name but the usual one is also
 * the prefix of its companions, so that several models' results can stand side by side.
 */
public record ResultColumns(String features) {
    public static final ResultColumns USUAL = new ResultColumns("features_json");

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

    /** The columns that {@code field} is the {@link #madeBy} of, if any. */
    public static Optional<ResultColumns> ofMadeBy(String field) {
        String suffix = "_" + USUAL.madeBy();
        if (field.equals(USUAL.madeBy())) {
            return Optional.of(USUAL);
        }
        return field.endsWith(suffix)
                ? Optional.of(new ResultColumns(field.substring(0, field.length() - suffix.length())))
                : Optional.empty();
    }

    private String companion(String name) {
        return equals(USUAL) ? name : features + "_" + name;
    }
}
