package org.taxabatch.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.taxabatch.taxon.Problem;

/** Passes what a stored taxon holds to the same taxon under a new id, after it has moved within its article. */
public final class Succession {
    private final TaxonStore store;

    public Succession(TaxonStore store) {
        this.store = store;
    }

    /**
     * The id that a taxon has now, if an extraction that did not find it at its own id found it at all.
     *
     * @param sameDescription the ids of the article's taxa that have its description
     * @param article the ids of all the article's taxa
     */
    public Optional<String> successor(
            StoredTaxon earlier, List<String> sameDescription, Supplier<List<String>> article) {
        if (earlier.hasHandedOver()) {
            return Optional.empty();
        }
        if (sameDescription.size() == 1 && !earlier.isWithdrawn()) {
            return sameDescription.stream().findAny().filter(id -> isNewOrNamesake(id, earlier));
        }
        if (sameDescription.isEmpty() && !earlier.holdsPeoplesWork()) {
            return Optional.empty();
        }
        List<StoredTaxon> candidates = store.getAll(sameDescription.isEmpty() ? article.get() : sameDescription);
        List<String> namesakes = candidates.stream()
                .filter(candidate -> SameTaxon.hasSameName(earlier.taxon(), candidate.taxon()))
                // With another description and a history of its own, it is a second treatment of that name.
                .filter(candidate ->
                        !sameDescription.isEmpty() || candidate.results().isEmpty())
                .map(StoredTaxon::id)
                .toList();
        return namesakes.size() == 1 ? Optional.of(namesakes.get(0)) : Optional.empty();
    }

    private boolean isNewOrNamesake(String id, StoredTaxon earlier) {
        return store.get(id)
                .filter(twin -> twin.results().isEmpty()
                        || twin.isAdopted()
                        || SameTaxon.hasSameName(earlier.taxon(), twin.taxon()))
                .isPresent();
    }

    /**
     * Hands over, and deletes each earlier document unless something would be lost with it, or it is SKOL's. One that
     * stays is withdrawn.
     *
     * @param successors the new id of each taxon that has moved
     * @return what the store refused
     */
    public List<Problem> handOver(Map<StoredTaxon, String> successors) {
        Map<String, List<StoredTaxon>> bySuccessor = new LinkedHashMap<>();
        successors.forEach((earlier, id) ->
                bySuccessor.computeIfAbsent(id, key -> new ArrayList<>()).add(earlier));
        Map<String, TaxonStore.Change> heirs = new LinkedHashMap<>();
        bySuccessor.forEach((id, all) -> heirs.put(id, current -> current.map(heir -> inherit(heir, all))));
        List<Problem> refused = new ArrayList<>(store.update(heirs));

        Map<String, TaxonStore.Change> endings = new LinkedHashMap<>();
        successors.forEach((earlier, id) ->
                endings.put(earlier.id(), current -> current.flatMap(last -> end(last, id))));
        refused.addAll(store.update(endings));
        return refused;
    }

    private static StoredTaxon inherit(StoredTaxon heir, List<StoredTaxon> all) {
        StoredTaxon next = heir;
        for (StoredTaxon earlier : all) {
            next = next.inherit(earlier);
        }
        return next;
    }

    private Optional<StoredTaxon> end(StoredTaxon earlier, String successor) {
        StoredTaxon heir = store.get(successor).orElse(null);
        if (heir == null || !heir.equals(heir.inherit(earlier))) {
            // The heir was refused, or someone has just changed the earlier one. The next extraction tries again.
            return Optional.of(earlier.withdrawn());
        }
        return heir.holdsAllOf(earlier) && !earlier.isAdopted()
                ? Optional.empty()
                : Optional.of(earlier.handedOverTo(successor));
    }
}
