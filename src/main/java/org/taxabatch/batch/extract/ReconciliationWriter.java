package org.taxabatch.batch.extract;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.source.NamePattern;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;

/**
 * Deals with stored taxa that the extraction did not find again in their source. One that has only moved to another
 * line hands its translations to its new id. The rest are marked as withdrawn, and kept.
 */
@Named
@Dependent
public class ReconciliationWriter extends StoreWriter<StoredTaxon> {
    private final SeenTaxa sightings;
    private final NamePattern names;

    @Inject
    ReconciliationWriter(Run run, JobDatabase database) {
        super(run, StoredTaxon.class);
        sightings = new SeenTaxa(database, run.instance());
        names = run.arguments().attachments(run.arguments().find("classifier").isPresent());
    }

    @Override
    public void write(List<StoredTaxon> taxa) {
        Map<String, TaxonStore.Change> successions = new LinkedHashMap<>();
        Map<String, TaxonStore.Change> endings = new LinkedHashMap<>();
        for (StoredTaxon taxon : taxa) {
            SeenTaxa.Fate fate = taxon.origin()
                    .filter(origin -> !taxon.isWithdrawn())
                    .flatMap(this::lookedAt)
                    .map(document -> sightings.fate(taxon, document))
                    .orElse(new SeenTaxa.Fate.Stays());
            if (fate instanceof SeenTaxa.Fate.Moved moved) {
                run.tally().add("moved", 1);
                successions.put(moved.id(), current -> current.map(successor -> successor.inherit(taxon)));
                endings.put(
                        taxon.id(),
                        current -> current.filter(earlier -> store().get(moved.id())
                                        .filter(successor -> successor.holdsAllOf(earlier))
                                        .isEmpty())
                                .map(StoredTaxon::withdrawn));
            } else if (fate instanceof SeenTaxa.Fate.Gone) {
                run.tally().add("withdrawn", 1);
                endings.put(taxon.id(), current -> current.map(StoredTaxon::withdrawn));
            }
        }
        update(successions);
        update(endings);
    }

    /** The document in which this job would have found the taxon again, if there is one. */
    private Optional<String> lookedAt(Origin origin) {
        String source = run.arguments().text("source");
        if (!origin.source().equals(source)) {
            return Optional.empty();
        }
        return names.matches(origin.fileName()) || source.endsWith("/" + origin.document())
                ? Optional.of(origin.document())
                : sightings.counterpart(origin.document());
    }
}
