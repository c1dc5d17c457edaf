package org.taxabatch.batch.extract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.source.ArticleForm;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.Succession;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;

/**
 * Deals with stored taxa that an extraction did not find again at their ids. One that has moved, to another line or
 * another form of its article, hands what it holds to its new id. The rest are marked as withdrawn, and kept.
 */
final class Reconciliation {
    private final TaxonStore store;
    private final Succession succession;
    private final SeenTaxa seen;
    private final OverlappingSources sources;
    private final Predicate<Origin> wouldRead;

    /** The counts leave out what the store refused. */
    record Outcome(long moved, long withdrawn, List<Problem> problems) {}

    /** {@code wouldRead} tells whether the job would have read a document of its source, had it been there. */
    Reconciliation(TaxonStore store, SeenTaxa seen, String source, Predicate<Origin> wouldRead) {
        this.store = store;
        this.succession = new Succession(store);
        this.seen = seen;
        this.sources = new OverlappingSources(source);
        this.wouldRead = wouldRead;
    }

    Outcome reconcile(List<StoredTaxon> taxa) {
        Map<StoredTaxon, String> moves = new LinkedHashMap<>();
        Map<String, TaxonStore.Change> withdrawals = new LinkedHashMap<>();
        Map<String, Problem> notes = new LinkedHashMap<>();
        for (StoredTaxon taxon : taxa) {
            Origin origin =
                    taxon.origin().filter(known -> !taxon.hasHandedOver()).orElse(null);
            String document = origin == null ? null : sources.key(origin).orElse(null);
            if (origin == null || document == null || seen.has(document, taxon.id())) {
                continue;
            }
            List<String> forms = Stream.concat(Stream.of(document), ArticleForm.others(document).stream())
                    .toList();
            String read = forms.stream().filter(seen::wasRead).findFirst().orElse(null);
            boolean stays =
                    read == null ? !isDeleted(origin, forms) : seen.isUnread(document) || seen.has(read, taxon.id());
            if (stays) {
                continue;
            }
            Optional<String> successor = read == null
                    ? Optional.empty()
                    : succession.successor(taxon, seen.withDescription(read, taxon.description()), () -> seen.in(read));
            if (successor.isPresent()) {
                moves.put(taxon, successor.get());
            } else if (!taxon.isWithdrawn()) {
                withdrawals.put(taxon.id(), current -> current.map(StoredTaxon::withdrawn));
            }
            if (!sources.isOwn(origin) && !taxon.isWithdrawn()) {
                notes.put(document, ofOtherSource(document, origin));
            }
        }
        List<Problem> unmoved = succession.handOver(moves);
        List<Problem> refused = new ArrayList<>(store.update(withdrawals));
        int withdrawn = withdrawals.size() - refused.size();
        refused.addAll(unmoved);
        List<String> failed = unmoved.stream().map(Problem::item).toList();
        long moved = moves.entrySet().stream()
                .filter(move -> !failed.contains(move.getKey().id()) && !failed.contains(move.getValue()))
                .count();
        return new Outcome(
                moved,
                withdrawn,
                Stream.concat(refused.stream(), notes.values().stream()).toList());
    }

    private boolean isDeleted(Origin origin, List<String> forms) {
        return sources.isOwn(origin) && forms.stream().noneMatch(seen::isUnread) && wouldRead.test(origin);
    }

    private static Problem ofOtherSource(String document, Origin origin) {
        return new Problem(
                document,
                "other-source",
                "It was extracted before as part of " + origin.source()
                        + ". An id holds the path below the source, so its"
                        + " taxa have moved to new ids rather than stand twice. To keep ids, always extract the same folder.");
    }
}
