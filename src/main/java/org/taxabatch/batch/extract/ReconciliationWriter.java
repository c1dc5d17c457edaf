package org.taxabatch.batch.extract;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.installation.Locations;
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
    private final String source;

    @Inject
    ReconciliationWriter(
            StepProgress progress,
            Locations locations,
            JobDatabase database,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "attachments") @Nullable String attachments,
            @BatchProperty(name = "classifier") @Nullable String classifier,
            @BatchProperty(name = "store") String store) {
        super(progress, locations, store, StoredTaxon.class);
        this.source = source;
        sightings = new SeenTaxa(database, progress.instance());
        names = SourceArticles.names(attachments, classifier != null);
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
                progress.tally().add("moved", 1);
                successions.put(moved.id(), current -> current.map(successor -> successor.inherit(taxon)));
                endings.put(
                        taxon.id(),
                        current -> current.filter(earlier -> store().get(moved.id())
                                        .filter(successor -> successor.holdsAllOf(earlier))
                                        .isEmpty())
                                .map(StoredTaxon::withdrawn));
            } else if (fate instanceof SeenTaxa.Fate.Gone) {
                progress.tally().add("withdrawn", 1);
                endings.put(taxon.id(), current -> current.map(StoredTaxon::withdrawn));
            }
        }
        store().update(successions).forEach(progress::problem);
        store().update(endings).forEach(progress::problem);
    }

    /** The document in which this job would have found the taxon again, if there is one. */
    private Optional<String> lookedAt(Origin origin) {

        if (!origin.source().equals(source)) {
            return Optional.empty();
        }
        return names.matches(origin.fileName()) || source.endsWith("/" + origin.document())
                ? Optional.of(origin.document())
                : sightings.counterpart(origin.document());
    }
}
