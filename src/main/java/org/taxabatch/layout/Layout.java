package org.taxabatch.layout;

import java.util.List;
import java.util.Optional;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.table.Column;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Taxon;

/** How taxa become the rows of a table. {@link Layouts} names each one. A layout is safe on any thread. */
public interface Layout {
    Schema schema();

    /** The columns of {@link #schema} that are added to an input table, whose own columns say which taxon a row is. */
    default List<Column> addedColumns() {
        return schema().columns().stream()
                .filter(column -> !TaxonCells.has(column.name()) && !column.equals(CorrectionCells.CORRECTED))
                .toList();
    }

    default InputColumns inputColumns() {
        return InputColumns.ALL;
    }

    /** Changes when the same taxa would give other rows under the same columns, so that a restart does not mix them. */
    default String version() {
        return "";
    }

    /** The rows of one taxon; {@code judged} is empty if it has not been translated. */
    List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts);

    /** The same for a stored taxon, of which a layout may show more than its present translation. */
    default List<Row> rows(StoredTaxon stored, Optional<JudgedTranslation> judged, Counts counts) {
        return rows(stored.taxon(), judged, counts);
    }
}
