package org.taxabatch.batch.extract;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.ArticleFiles;
import org.taxabatch.source.FileChoice;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;

/** Runs the {@link Reconciliation} of the stored taxa with those that the extraction before it has seen. */
@Named
@Dependent
public class ReconciliationWriter extends StoreWriter<StoredTaxon> {
    private final Locations locations;
    private final SeenTaxa seen;
    private final String source;
    private final FileChoice choice;
    private @Nullable ArticleFiles files;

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
        this.locations = locations;
        this.source = source;
        seen = new SeenTaxa(database, progress.instance());
        choice = FileChoice.forExtraction(attachments, classifier != null);
    }

    @Override
    public void write(List<StoredTaxon> taxa) {
        Reconciliation.Outcome outcome = new Reconciliation(store(), seen, source, this::wouldRead).reconcile(taxa);
        if (outcome.moved() > 0) {
            progress.tally().add("moved", outcome.moved());
        }
        if (outcome.withdrawn() > 0) {
            progress.tally().add("withdrawn", outcome.withdrawn());
        }
        outcome.problems().forEach(progress::problem);
    }

    // Opening the source can mean looking through it, and most runs have no taxon whose file is gone.
    private boolean wouldRead(Origin origin) {
        if (files == null) {
            files = new ArticleFiles(locations.source(source), choice);
        }
        return files.wouldRead(origin.document(), origin.fileName());
    }

    @Override
    public void close() {
        try {
            if (files != null) {
                files.close();
            }
        } finally {
            super.close();
        }
    }
}
