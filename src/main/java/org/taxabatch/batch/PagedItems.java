package org.taxabatch.batch;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;

/** Reads items one by one from a source of pages. */
public final class PagedItems<T> {
    /** Gives the items above a key; none only at the end. */
    public interface Fetcher<T> {
        List<T> after(@Nullable String key);
    }

    private static final int TAXA_PER_PAGE = 200;

    private final Fetcher<T> fetcher;
    private final Function<T, String> keyOf;
    private Iterator<T> page = Collections.emptyIterator();
    private @Nullable String key;

    public PagedItems(Fetcher<T> fetcher, Function<T, String> keyOf, @Nullable String after) {
        this.fetcher = fetcher;
        this.keyOf = keyOf;
        this.key = after;
    }

    public static PagedItems<StoredTaxon> of(TaxonStore store, IdPattern pattern, @Nullable String after) {
        return new PagedItems<>(key -> store.page(pattern, key, TAXA_PER_PAGE), StoredTaxon::id, after);
    }

    @Nullable
    public T next() {
        if (!page.hasNext()) {
            page = fetcher.after(key).iterator();
        }
        if (!page.hasNext()) {
            return null;
        }
        T item = page.next();
        key = keyOf.apply(item);
        return item;
    }
}
