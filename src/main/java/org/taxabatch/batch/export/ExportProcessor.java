package org.taxabatch.batch.export;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.table.Row;
import org.taxabatch.table.StagedTable;
import org.taxabatch.taxon.ResultColumns;

/** Has the rows of each wanted taxon made, from its translation as it stands now. */
@Named
@Dependent
public class ExportProcessor implements ItemProcessor {
    /**
     * The rows of one taxon.
     *
     * @param counts the group and the label of each thing that the layout has counted
     */
    record TaxonRows(StagedTable.Encoded rows, List<Map.Entry<String, String>> counts, boolean isFromAnotherSource) {}

    private final ExportWork work;
    private final ResultColumns columns;
    private final boolean validOnly;
    private final @Nullable String source;

    @Inject
    ExportProcessor(
            StepContext step,
            @BatchProperty(name = "outputColumn") String outputColumn,
            @BatchProperty(name = "validOnly") Boolean validOnly,
            @BatchProperty(name = "extractedFrom") @Nullable String source) {
        work = ExportWork.of(step);
        columns = new ResultColumns(outputColumn);
        this.validOnly = validOnly;
        this.source = source;
    }

    @Override
    public @Nullable FutureTask<TaxonRows> processItem(Object item) {
        StoredTaxon taxon = (StoredTaxon) item;
        return taxon.isWithdrawn() ? null : work.submit(() -> rows(taxon));
    }

    private TaxonRows rows(StoredTaxon taxon) {
        Optional<JudgedTranslation> judged = JudgedTranslation.of(taxon.result(columns));
        List<Map.Entry<String, String>> counts = new ArrayList<>();
        List<Row> rows =
                validOnly && judged.filter(known -> known.validation().valid()).isEmpty()
                        ? List.of()
                        : work.layout().rows(taxon, judged, (group, label) -> counts.add(Map.entry(group, label)));
        return new TaxonRows(
                work.table().encode(rows),
                counts,
                source != null && !taxon.origin().map(Origin::source).equals(Optional.of(source)));
    }
}
