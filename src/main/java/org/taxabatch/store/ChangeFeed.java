package org.taxabatch.store;

import java.util.List;
import java.util.Optional;

/** What has changed in a store, by whoever's hand, for those who keep something up to date with it. */
public interface ChangeFeed {
    /**
     * Where a store stands.
     *
     * @param version differs after any change
     * @param documents how many it holds, of every kind
     */
    record State(String version, long documents) {}

    /**
     * Some changes.
     *
     * @param written as they are now
     * @param cursor from which the next changes follow
     */
    record Changes(List<StoredTaxon> written, List<String> deleted, String cursor) {
        public int size() {
            return written.size() + deleted.size();
        }
    }

    State state();

    /**
     * The next changes after {@code cursor}, or from the beginning if that is empty. Fewer than {@code limit} are the
     * last. Empty if the cursor is not from this store's past, as after a backup was restored.
     */
    Optional<Changes> changes(String cursor, int limit);
}
