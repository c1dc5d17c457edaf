package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemWriter;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.TaxonStore;

/** A writer of items to a store, which it makes if need be. */
public abstract class StoreWriter<T> extends AbstractItemWriter {
    protected final StepProgress progress;
    private final Locations locations;
    private final String location;
    private final Class<T> type;
    private @Nullable TaxonStore store;

    protected StoreWriter(StepProgress progress, Locations locations, String location, Class<T> type) {
        this.progress = progress;
        this.locations = locations;
        this.location = location;
        this.type = type;
    }

    protected abstract void write(List<T> items);

    protected final TaxonStore store() {
        return requireNonNull(store);
    }

    @Override
    public void open(@Nullable Serializable checkpoint) {
        store = locations.createStore(location);
    }

    @Override
    public final void writeItems(List<Object> items) {
        progress.requireLock();
        write(items.stream().map(type::cast).toList());
    }

    @Override
    public void close() {
        if (store != null) {
            store.close();
        }
    }
}
