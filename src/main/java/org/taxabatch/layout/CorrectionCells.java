package org.taxabatch.layout;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.Correction;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;

/** The columns that say whether a row's features are a person's. */
final class CorrectionCells {
    static final Column CORRECTED = Column.required("corrected", ColumnType.BOOLEAN);

    private CorrectionCells() {}

    static Column[] columns() {
        return new Column[] {
            CORRECTED,
            Column.nullable("correction", ColumnType.STRING),
            Column.nullable("corrected_by", ColumnType.STRING),
            Column.nullable("corrected_at", ColumnType.STRING)
        };
    }

    static void add(Map<String, @Nullable Object> cells, Optional<JudgedTranslation> judged) {
        Correction correction = judged.map(JudgedTranslation::correction).orElse(null);
        cells.put(CORRECTED.name(), correction != null);
        if (correction != null) {
            cells.put(
                    "correction",
                    judged.orElseThrow().isOutdated()
                            ? "outdated"
                            : correction.kind().label());
            cells.put("corrected_by", correction.by());
            cells.put("corrected_at", correction.at());
        }
    }
}
