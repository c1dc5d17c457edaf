package org.taxabatch.search;

import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.jspecify.annotations.Nullable;
import org.taxabatch.review.ReviewState;

/**
 * A taxon that a search found.
 *
 * @param status null, as is {@code coverage}, until it is translated
 * @param doubts how many places in its description are marked for a person to look at
 */
public record Hit(
        String id, @Nullable String status, @Nullable Double coverage, ReviewState review, int doubts) {
    private static final String ID = "id";
    private static final String STATUS = "status";
    private static final String COVERAGE = "coverage";
    private static final String REVIEW = "review";
    private static final String DOUBTS = "doubts";

    void storeIn(Document entry) {
        entry.add(new StoredField(ID, id));
        entry.add(new StoredField(REVIEW, review.name()));
        entry.add(new StoredField(DOUBTS, doubts));
        if (status != null && coverage != null) {
            entry.add(new StoredField(STATUS, status));
            entry.add(new StoredField(COVERAGE, coverage.doubleValue()));
        }
    }

    static Hit storedIn(Document entry) {
        String coverage = entry.get(COVERAGE);
        return new Hit(
                entry.get(ID),
                entry.get(STATUS),
                coverage == null ? null : Double.valueOf(coverage),
                ReviewState.valueOf(entry.get(REVIEW)),
                Integer.parseInt(entry.get(DOUBTS)));
    }
}
