package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;

/** A writer of items to the job's store. */
public abstract class StoreWriter<T> extends AbstractItemWriter {
    private static final int DOCUMENTS_PER_REQUEST = 500;

    public final Run run;
    private final Class<T> type;
    private @Nullable TaxonStore store;

    public StoreWriter(Run run, Class<T> type) {
        this.run = run;
        this.type = type;
    }

    public abstract void write(List<T> items);

    public final TaxonStore store() {
        return requireNonNull(store);
    }

    /** Returns whether the store took all the changes. */
    public final boolean update(Map<String, TaxonStore.Change> changes) {
        List<Problem> refused = new ArrayList<>();
        Map<String, TaxonStore.Change> part = new LinkedHashMap<>();
        for (Iterator<Map.Entry<String, TaxonStore.Change>> all =
                        changes.entrySet().iterator();
                all.hasNext(); ) {
            Map.Entry<String, TaxonStore.Change> change = all.next();
            part.put(change.getKey(), change.getValue());
            if (part.size() == DOCUMENTS_PER_REQUEST || !all.hasNext()) {
                refused.addAll(store().update(part));
                part.clear();
            }
        }
        refused.forEach(run::problem);
        return refused.isEmpty();
    }

    @Override
    public final void open(@Nullable Serializable checkpoint) {
        store = run.locations().createStore(run.arguments().text("store"));
    }

    @Override
    public final void writeItems(List<Object> items) {
        run.requireClaim();
        write(items.stream().map(type::cast).toList());
    }

    @Override
    public final void close() {
        if (store != null) {
            store.close();
        }
    }
}
