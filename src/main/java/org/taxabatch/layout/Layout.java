package org.taxabatch.layout;

import java.util.List;
import java.util.Optional;
import org.taxabatch.execution.Arguments;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.ResultColumns;

/** How stored taxa become the rows of a table. */
public interface Layout {
    static Layout of(Arguments arguments) {
        ResultColumns columns = arguments.resultColumns();
        return arguments.text("layout").equals("traits") ? new TraitLayout() : new TaxonLayout(columns);
    }

    Schema schema();

    List<Row> rows(StoredTaxon taxon, Optional<JudgedTranslation> judged);
}
