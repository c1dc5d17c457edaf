package org.taxabatch.store;

import java.util.List;
import java.util.Objects;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Taxon;

/** Tells whether a stored taxon and a newly extracted one are one treatment. Their line alone does not say. */
final class SameTaxon {
    private SameTaxon() {}

    /** {@code article} holds all the taxa that were found with {@code found}. */
    static boolean is(Taxon stored, Taxon found, List<Taxon> article) {
        boolean name = hasSameName(stored, found);
        boolean description = stored.description().equals(found.description());
        if (name == description) {
            return name;
        }
        // One of the two was mended, unless the stored taxon now stands elsewhere in the article.
        return article.stream()
                .noneMatch(other -> !other.id().equals(found.id())
                        && hasSameName(stored, other)
                        && stored.description().equals(other.description()));
    }

    static boolean hasSameName(Taxon one, Taxon other) {
        Name first = one.name();
        Name second = other.name();
        return one.nomenclature().strip().equals(other.nomenclature().strip())
                || (first.epithet() != null
                        && first.epithet().equals(second.epithet())
                        && Objects.equals(first.genus(), second.genus())
                        && Objects.equals(first.rank(), second.rank()));
    }
}
