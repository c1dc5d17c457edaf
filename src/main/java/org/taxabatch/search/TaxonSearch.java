package org.taxabatch.search;

import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.DoubleRange;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.taxabatch.character.MatrixCharacter;
import org.taxabatch.review.ReviewState;

/**
 * What a person looks for in a store. An empty field matches all. Withdrawn taxa are never found.
 *
 * @param name a part of the name paragraphs, whatever its case and accents
 * @param keepUnstated whether a taxon that does not state a character passes that character's filter
 */
public record TaxonSearch(
        String name,
        String status,
        String flag,
        List<ReviewState> review,
        List<TraitFilter> traits,
        boolean keepUnstated) {
    public static final TaxonSearch ALL = new TaxonSearch("", "", "", List.of(), List.of(), false);

    TaxonSearch without(MatrixCharacter character) {
        List<TraitFilter> others = traits.stream()
                .filter(filter -> !filter.character().equals(character))
                .toList();
        return new TaxonSearch(name, status, flag, review, others, keepUnstated);
    }

    Query query() {
        BooleanQuery.Builder all = new BooleanQuery.Builder().add(Tag.LISTED.query(""), Occur.FILTER);
        String part = PlainLetters.of(name);
        if (!part.isEmpty()) {
            all.add(Trigrams.holding(IndexEntries.NAME, part), Occur.FILTER);
        }
        if (!status.isEmpty()) {
            all.add(Tag.STATUS.query(status), Occur.FILTER);
        }
        if (!flag.isEmpty()) {
            all.add(Tag.FLAG.query(flag), Occur.FILTER);
        }
        if (!review.isEmpty()) {
            all.add(anyOf(review.stream().map(state -> Tag.REVIEW.query(state.label()))), Occur.FILTER);
        }
        traits.forEach(filter -> all.add(keepUnstated ? orUnstated(filter) : query(filter), Occur.FILTER));
        return all.build();
    }

    private static Query query(TraitFilter filter) {
        String character = filter.character().name();
        if (filter instanceof TraitFilter.Range range) {
            return DoubleRange.newIntersectsQuery(
                    IndexEntries.range(character), new double[] {range.from()}, new double[] {range.to()});
        }
        return anyOf(((TraitFilter.AnyOf) filter)
                .states().stream().map(state -> Tag.STATE.query(Tag.state(character, state))));
    }

    private static Query orUnstated(TraitFilter filter) {
        Query unstated = new BooleanQuery.Builder()
                .add(new MatchAllDocsQuery(), Occur.FILTER)
                .add(Tag.STATED.query(filter.character().name()), Occur.MUST_NOT)
                .build();
        return anyOf(Stream.of(query(filter), unstated));
    }

    private static Query anyOf(Stream<Query> queries) {
        BooleanQuery.Builder any = new BooleanQuery.Builder();
        queries.forEach(query -> any.add(query, Occur.SHOULD));
        return any.build();
    }
}
