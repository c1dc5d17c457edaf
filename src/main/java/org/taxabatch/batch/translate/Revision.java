package org.taxabatch.batch.translate;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.taxabatch.store.StoredTaxon;

/**
 * A change to a stored taxon that holds only if {@code stillApplies} to the document as it is when written.
 *
 * @param whenStored runs once the store has taken it
 */
record Revision(
        String id, Predicate<StoredTaxon> stillApplies, UnaryOperator<StoredTaxon> change, Runnable whenStored) {}
