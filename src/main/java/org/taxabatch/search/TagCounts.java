package org.taxabatch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Counts the tags of all that a query finds, and gathers their spore sizes, in one pass. */
final class TagCounts {
    private final IndexSearcher searcher;
    private final int mostPlotted;
    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<Spores> spores = new ArrayList<>();
    private int withSpores;

    TagCounts(IndexSearcher searcher, Query query, int mostPlotted) throws IOException {
        this.searcher = searcher;
        this.mostPlotted = mostPlotted;
        Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
        for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
            Scorer found = weight.scorer(leaf);
            if (found != null) {
                count(leaf.reader(), found.iterator());
            }
        }
    }

    /** Among what {@code other} finds instead, if that is given. */
    int of(Tag tag, String value, @Nullable Query other) throws IOException {
        return other == null
                ? counts.getOrDefault(tag.term(value), 0)
                : searcher.count(new BooleanQuery.Builder()
                        .add(other, Occur.FILTER)
                        .add(tag.query(value), Occur.FILTER)
                        .build());
    }

    Map<String, Integer> all(Tag tag) {
        String prefix = tag.term("");
        Map<String, Integer> values = new TreeMap<>();
        counts.forEach((term, count) -> {
            if (term.startsWith(prefix)) {
                values.put(term.substring(prefix.length()), count);
            }
        });
        return values;
    }

    int withSpores() {
        return withSpores;
    }

    List<Spores> spores() {
        return spores;
    }

    private void count(LeafReader segment, DocIdSetIterator found) throws IOException {
        Bits live = segment.getLiveDocs();
        SortedSetDocValues tags = DocValues.getSortedSet(segment, Tag.FIELD);
        BinaryDocValues sizes = DocValues.getBinary(segment, IndexEntries.SPORES);
        int[] byNumber = new int[Math.toIntExact(tags.getValueCount())];
        for (int entry = found.nextDoc(); entry != DocIdSetIterator.NO_MORE_DOCS; entry = found.nextDoc()) {
            if ((live != null && !live.get(entry)) || !tags.advanceExact(entry)) {
                continue;
            }
            for (int left = tags.docValueCount(); left > 0; left--) {
                byNumber[(int) tags.nextOrd()]++;
            }
            if (sizes.advanceExact(entry) && withSpores++ < mostPlotted) {
                spores.addAll(Spores.decode(sizes.binaryValue()));
            }
        }
        for (int number = 0; number < byNumber.length; number++) {
            if (byNumber[number] > 0) {
                counts.merge(tags.lookupOrd(number).utf8ToString(), byNumber[number], Integer::sum);
            }
        }
    }
}
