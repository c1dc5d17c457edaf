package org.taxabatch.extract;

import java.util.List;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

/** What one document gave, both lists in the order of its lines. */
public record Extraction(List<Taxon> taxa, List<Problem> problems) {
    static final String PAST_LIMIT = "past-limit";

    /** If not, that it has no taxa says nothing about the document. */
    public boolean wasRead() {
        return problems.stream().noneMatch(problem -> problem.cause().equals(PAST_LIMIT));
    }
}
