package org.taxabatch.batch.export;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import org.taxabatch.batch.Rows;
import org.taxabatch.batch.Run;
import org.taxabatch.layout.Layout;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.ResultColumns;

@Named
@Dependent
public class ExportProcessor implements ItemProcessor {
    private final Layout layout;
    private final ResultColumns columns;
    private final boolean validOnly;

    @Inject
    ExportProcessor(Run run) {
        layout = Layout.of(run.arguments());
        columns = run.arguments().resultColumns();
        validOnly = Boolean.parseBoolean(run.arguments().text("validOnly"));
    }

    @Override
    public Rows processItem(Object item) {
        StoredTaxon taxon = (StoredTaxon) item;
        Optional<JudgedTranslation> judged = JudgedTranslation.of(taxon.result(columns));
        if (taxon.isWithdrawn()
                || (validOnly
                        && judged.filter(known -> known.validation().valid()).isEmpty())) {
            return Rows.NONE;
        }
        return new Rows(layout.rows(taxon, judged));
    }
}
