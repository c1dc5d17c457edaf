package org.taxabatch.batch.export;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.TableWriter;
import org.taxabatch.layout.Layout;
import org.taxabatch.table.Row;

/** Writes stored taxa in a layout. */
@Named
@Dependent
public class ExportWriter extends TableWriter {
    private final StepLayout chosen;
    private final String store;
    private @Nullable Layout layout;

    @Inject
    ExportWriter(StepProgress progress, StepLayout chosen, @BatchProperty(name = "store") String store) {
        super(progress, chosen.output, chosen.format);
        this.chosen = chosen;
        this.store = store;
    }

    @Override
    public void open(@Nullable Serializable checkpoint) throws IOException {
        layout = chosen.make(format());
        stage(checkpoint, layout.schema(), store + layout.version());
    }

    @Override
    public void writeItems(List<Object> items) throws IOException {
        for (Object item : items) {
            ExportProcessor.JudgedTaxon taxon = (ExportProcessor.JudgedTaxon) item;
            List<Row> rows = requireNonNull(layout).rows(taxon.stored(), taxon.judged(), progress.tally()::count);
            if (taxon.isFromAnotherSource()) {
                progress.tally().add("rows from other sources", rows.size());
            }
            append(table().encode(rows));
        }
    }
}
