package org.taxabatch.batch.export;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.TableWriter;
import org.taxabatch.batch.export.ExportProcessor.TaxonRows;
import org.taxabatch.layout.Layout;

/** Writes stored taxa in a layout. */
@Named
@Dependent
public class ExportWriter extends TableWriter {
    private final StepLayout chosen;
    private final String store;
    private final ExportWork work;

    @Inject
    ExportWriter(
            StepProgress progress, StepContext step, StepLayout chosen, @BatchProperty(name = "store") String store) {
        super(progress, chosen.output, chosen.format);
        this.chosen = chosen;
        this.store = store;
        work = ExportWork.of(step);
    }

    @Override
    public void open(@Nullable Serializable checkpoint) throws IOException {
        Layout layout = chosen.make(format());
        stage(checkpoint, layout.schema(), store + layout.version());
        work.begin(layout, table());
    }

    @Override
    public void writeItems(List<Object> items) throws IOException, InterruptedException {
        // The workers begin at the other end. A task that has begun does not run again.
        for (int last = items.size() - 1; last >= 0; last--) {
            ((FutureTask<?>) items.get(last)).run();
        }
        for (Object item : items) {
            TaxonRows taxon = finished((FutureTask<?>) item);
            taxon.counts().forEach(count -> progress.tally().count(count.getKey(), count.getValue()));
            if (taxon.isFromAnotherSource() && taxon.rows().count() > 0) {
                progress.tally().add("rows from other sources", taxon.rows().count());
            }
            append(taxon.rows());
        }
    }

    private static TaxonRows finished(FutureTask<?> task) throws InterruptedException {
        try {
            return (TaxonRows) task.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
