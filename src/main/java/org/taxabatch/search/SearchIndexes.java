package org.taxabatch.search;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.taxabatch.character.Characters;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Sha256;

/**
 * A search index for each store that has been searched. It follows the store's changes, whoever made them, and needs
 * nothing in the store itself, so that both kinds of store are searched alike and CouchDB needs no design document.
 */
public final class SearchIndexes implements AutoCloseable {
    private final Path folder;
    private final IndexEntries entries;
    private final Function<String, TaxonStore> stores;
    private final Map<String, StoreIndex> indexes = new ConcurrentHashMap<>();

    /** {@code stores} opens a store by its location. */
    public SearchIndexes(Path folder, Characters characters, Function<String, TaxonStore> stores) {
        this.folder = folder;
        this.stores = stores;
        entries = new IndexEntries(characters);
    }

    /** The index once it has caught up with {@code store}, or as far as it has come when {@code patience} runs out. */
    public IndexView view(String location, TaxonStore store, Duration patience)
            throws IOException, InterruptedException {
        return indexes.computeIfAbsent(location, this::index).view(store.state(), patience);
    }

    /** Stops work on a store's index, and deletes it. */
    public void forget(String location) {
        StoreIndex index = Objects.requireNonNullElseGet(indexes.remove(location), () -> index(location));
        index.close();
        index.deleteFiles();
    }

    private StoreIndex index(String location) {
        return new StoreIndex(
                folder.resolve(Sha256.hex(location).substring(0, 24)), entries, () -> stores.apply(location));
    }

    @Override
    public void close() {
        indexes.values().forEach(StoreIndex::close);
    }
}
