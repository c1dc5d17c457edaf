package org.taxabatch.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.search.Hit;
import org.taxabatch.search.IndexView;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Trait;

/**
 * A part of a list of taxa.
 *
 * @param next the cursor for the next part; absent at the end
 * @param total of all parts
 * @param indexing present only if {@code wait} ran out, and the list is therefore not yet complete
 * @param notice something that the user should know about the search
 */
public record TaxonListing(
        List<Item> items,
        @Nullable String next,
        int total,
        IndexView.@Nullable Progress indexing,
        @Nullable String notice) {
    /**
     * A taxon in a list.
     *
     * @param doubts how many places in its description a person should look at
     * @param matches its words for each trait that was asked for and that it states
     */
    public record Item(
            String id,
            String taxon,
            Name name,
            Source source,
            Position position,
            List<String> flags,
            @Nullable String status,
            @Nullable Double coverage,
            String review,
            int doubts,
            List<Match> matches) {
        static Item of(Hit hit) {
            Taxon taxon = hit.heading().taxon();
            return new Item(
                    taxon.id(),
                    taxon.nomenclature(),
                    taxon.name(),
                    taxon.source(),
                    taxon.position(),
                    taxon.flags(),
                    hit.status(),
                    hit.coverage(),
                    hit.review().label(),
                    hit.doubts(),
                    hit.words().entrySet().stream()
                            .map(words -> new Match(words.getKey(), words.getValue()))
                            .toList());
        }
    }

    public record Match(String character, List<Trait> values) {}
}
