package org.taxabatch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Characters;
import org.taxabatch.error.BadInputException;

/** The index of a store at one moment. Close it when done. */
public final class IndexView implements AutoCloseable {
    private final IndexSearcher searcher;
    private final @Nullable Progress progress;
    private final @Nullable String notice;

    /** How far an index has come that has not yet caught up with its store, in documents. */
    public record Progress(long done, long total) {}

    /** Takes over one reference to {@code reader}. */
    IndexView(IndexReader reader, @Nullable Progress progress, @Nullable String notice) {
        searcher = new IndexSearcher(reader);
        // Its cache would be shared by all stores, and searches are quick without it.
        searcher.setQueryCache(null);
        this.progress = progress;
        this.notice = notice;
    }

    /** Null if this view holds all that the store held when it was asked for. */
    public @Nullable Progress progress() {
        return progress;
    }

    /** What the user should know about the index, if anything. */
    public @Nullable String notice() {
        return notice;
    }

    public int count(TaxonSearch search) throws IOException {
        return searcher.count(search.query());
    }

    /** The taxa that follow the one with the id {@code after}, which need not match or exist any longer. */
    public List<Hit> page(TaxonSearch search, Order order, @Nullable String after, int limit) throws IOException {
        FieldDoc start = null;
        if (after != null) {
            BytesRef key = order == Order.ID
                    ? new BytesRef(IndexEntries.bounded(after))
                    : keys(after).get(order);
            if (key == null) {
                throw new BadInputException(
                        "bad-request", "after is not the id of a taxon in this store. Start again without it.");
            }
            // Among equal keys Lucene goes by its own numbers, and the highest of those leaves the taxon itself out.
            start = new FieldDoc(searcher.getIndexReader().maxDoc() - 1, Float.NaN, new Object[] {key});
        }
        Sort sort = new Sort(new SortField(order.field(), SortField.Type.STRING));
        StoredFields stored = searcher.storedFields();
        List<Hit> hits = new ArrayList<>();
        for (ScoreDoc found : searcher.searchAfter(start, search.query(), limit, sort).scoreDocs) {
            hits.add(Hit.storedIn(stored.document(found.doc), search));
        }
        return hits;
    }

    /** Whether the store holds or has held a document of this id. */
    public boolean knows(String id) throws IOException {
        return !keys(id).isEmpty();
    }

    public Overview overview(TaxonSearch search, Characters characters) throws IOException {
        return Overview.of(searcher, search, characters);
    }

    /** Where a document stands in each order; empty if the index does not know it. */
    Map<Order, BytesRef> keys(String id) throws IOException {
        Map<Order, BytesRef> keys = new EnumMap<>(Order.class);
        List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
        for (ScoreDoc found : searcher.search(new TermQuery(IndexEntries.key(id)), 1).scoreDocs) {
            LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(found.doc, leaves));
            for (Order order : Order.values()) {
                SortedDocValues values = DocValues.getSorted(leaf.reader(), order.field());
                if (values.advanceExact(found.doc - leaf.docBase)) {
                    keys.put(order, BytesRef.deepCopyOf(values.lookupOrd(values.ordValue())));
                }
            }
        }
        return keys;
    }

    int documents() throws IOException {
        return searcher.count(new TermQuery(IndexEntries.PRESENT));
    }

    @Override
    public void close() throws IOException {
        searcher.getIndexReader().decRef();
    }
}
