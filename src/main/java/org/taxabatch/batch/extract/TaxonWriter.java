package org.taxabatch.batch.extract;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

@Named
@Dependent
public class TaxonWriter extends StoreWriter<ExtractedDocument> {
    private final SeenTaxa sightings;
    private final String source;

    @Inject
    TaxonWriter(
            StepProgress progress,
            Locations locations,
            JobDatabase database,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "store") String store) {
        super(progress, locations, store, ExtractedDocument.class);
        this.source = source;
        sightings = new SeenTaxa(database, progress.instance());
    }

    @Override
    public void write(List<ExtractedDocument> documents) {
        Map<String, TaxonStore.Change> changes = new LinkedHashMap<>();
        for (ExtractedDocument extracted : documents) {
            SourceDocument document = extracted.document();
            Origin origin = new Origin(source, document.key(), document.fileName());
            for (Taxon taxon : extracted.taxa()) {
                changes.put(taxon.id(), current -> {
                    current.ifPresent(stored -> reportIfAnothers(stored, taxon, origin));
                    return Optional.of(
                            current.orElse(StoredTaxon.blank(taxon.id())).with(taxon, origin));
                });
            }
        }
        store().update(changes).forEach(progress::problem);
        sightings.record(documents);
    }

    // An id holds the path below the source, so two sources with files of one name can claim the same one.
    private void reportIfAnothers(StoredTaxon stored, Taxon taxon, Origin origin) {
        stored.origin()
                .filter(earlier -> !earlier.source().equals(origin.source()))
                .filter(earlier -> !stored.taxon().nomenclature().equals(taxon.nomenclature()))
                .ifPresent(earlier -> progress.problem(new Problem(
                        taxon.id(),
                        "replaced",
                        "It takes the place of another taxon, from " + earlier.source()
                                + ". Use two stores, or extract a folder that holds both sources into a new one.")));
    }
}
