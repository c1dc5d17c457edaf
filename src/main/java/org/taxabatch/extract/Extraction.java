package org.taxabatch.extract;

import java.util.List;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

/** What one document gave, both lists in the order of its lines. */
public record Extraction(List<Taxon> taxa, List<Problem> problems) {}
