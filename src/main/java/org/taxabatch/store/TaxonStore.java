package org.taxabatch.store;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Problem;

/** Taxon documents in the order of their ids. An outage is an unchecked exception. */
public interface TaxonStore extends ChangeFeed, AutoCloseable {
    /** A change to one document. It may be applied again, to a newer version. Empty stands for no document. */
    interface Change {
        Optional<StoredTaxon> apply(Optional<StoredTaxon> current);
    }

    /** The next documents above {@code after}; none only at the end. */
    List<StoredTaxon> page(IdPattern pattern, @Nullable String after, int limit);

    long count(IdPattern pattern);

    /** Applies the changes durably, by id, and returns a problem for each document that the store refused. */
    List<Problem> update(Map<String, Change> changes);

    default Optional<StoredTaxon> get(String id) {
        return page(new IdPattern(id, true), null, 1).stream().findFirst();
    }

    /** Those of the documents that exist, in the order of {@code ids}. */
    default List<StoredTaxon> getAll(Collection<String> ids) {
        return ids.stream().flatMap(id -> get(id).stream()).toList();
    }

    /** The same with the content of any attachments, so that a document can be written under another id. */
    default List<StoredTaxon> withAttachments(Collection<String> ids) {
        return getAll(ids);
    }

    @Override
    void close();
}
