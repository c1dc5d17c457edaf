package org.taxabatch.search;

import static org.taxabatch.store.JsonFields.JSON;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.jspecify.annotations.Nullable;
import org.taxabatch.review.ReviewState;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.StoredSpans;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Trait;

/**
 * A taxon that a search found. The index holds all of this, so that a list reads nothing from the store.
 *
 * @param heading the taxon without its text
 * @param status null, as is {@code coverage}, until it is translated
 * @param doubts how many places in its description are marked for a person to look at
 * @param words by character, the values that its cell was read from
 */
public record Hit(
        StoredTaxon heading,
        @Nullable String status,
        @Nullable Double coverage,
        ReviewState review,
        int doubts,
        Map<String, List<Trait>> words) {
    private static final String HEADING = "heading";
    private static final String STATUS = "status";
    private static final String COVERAGE = "coverage";
    private static final String REVIEW = "review";
    private static final String DOUBTS = "doubts";
    private static final String WORDS = "words";

    public String id() {
        return heading.id();
    }

    void storeIn(Document entry) {
        entry.add(new StoredField(HEADING, heading.document().toString()));
        entry.add(new StoredField(REVIEW, review.name()));
        entry.add(new StoredField(DOUBTS, doubts));
        if (status != null && coverage != null) {
            entry.add(new StoredField(STATUS, status));
            entry.add(new StoredField(COVERAGE, coverage.doubleValue()));
        }
        words.forEach((character, values) -> entry.add(new StoredField(
                field(character),
                JSON.createObjectBuilder()
                        .add(WORDS, StoredSpans.write(values))
                        .build()
                        .toString())));
    }

    /** With the words of only those characters that {@code search} asks about. */
    static Hit storedIn(Document entry, TaxonSearch search) {
        Map<String, List<Trait>> words = new LinkedHashMap<>();
        for (TraitFilter filter : search.traits()) {
            String values = entry.get(field(filter.character().name()));
            if (values != null) {
                words.put(filter.character().name(), StoredSpans.read(JsonFields.parse(values), WORDS));
            }
        }
        String coverage = entry.get(COVERAGE);
        return new Hit(
                new StoredTaxon(JsonFields.parse(entry.get(HEADING))),
                entry.get(STATUS),
                coverage == null ? null : Double.valueOf(coverage),
                ReviewState.valueOf(entry.get(REVIEW)),
                Integer.parseInt(entry.get(DOUBTS)),
                words);
    }

    private static String field(String character) {
        return WORDS + " " + character;
    }
}
