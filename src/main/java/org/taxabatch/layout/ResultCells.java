package org.taxabatch.layout;

import static org.taxabatch.table.ColumnType.BOOLEAN;
import static org.taxabatch.table.ColumnType.DOUBLE;
import static org.taxabatch.table.ColumnType.STRING;
import static org.taxabatch.table.ColumnType.STRING_LIST;
import static org.taxabatch.table.ColumnType.STRING_MAP;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.StoredResult;
import org.taxabatch.table.Column;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;

/** A translation and its verdict as cells of a row. */
final class ResultCells {
    private ResultCells() {}

    static Column[] columns(ResultColumns names, UnaryOperator<String> rename) {
        return new Column[] {
            Column.nullable(rename.apply(names.features()), STRING),
            Column.required(rename.apply(names.valid()), BOOLEAN),
            Column.nullable(rename.apply(names.status()), STRING),
            Column.nullable(rename.apply(names.reason()), STRING),
            Column.nullable(rename.apply(names.spans()), STRING),
            Column.nullable(rename.apply(names.coverage()), DOUBLE),
            Column.nullable(rename.apply(names.ungrounded()), STRING_LIST),
            Column.nullable(rename.apply(names.notes()), STRING_LIST),
            Column.nullable(rename.apply(names.madeBy()), STRING_MAP),
            Column.nullable(rename.apply(names.missedSizes()), STRING_LIST)
        };
    }

    static Map<String, @Nullable Object> of(ResultColumns names, Translation translation, Validation validation) {
        Map<String, @Nullable String> madeBy = new LinkedHashMap<>();
        madeBy.put("model", translation.recipe().model());
        madeBy.put("model_hash", translation.recipe().modelHash());
        madeBy.put("adapter_hash", translation.recipe().adapterHash());
        madeBy.put("prompt_hash", translation.recipe().promptHash());
        madeBy.put("description_hash", translation.descriptionHash());
        Map<String, @Nullable Object> cells = new HashMap<>();
        cells.put(
                names.features(),
                translation.status() == Status.FAILED
                        ? null
                        : translation.features().toJson().toString());
        cells.put(names.valid(), validation.valid());
        cells.put(names.status(), translation.status().label());
        cells.put(names.reason(), translation.reasonText() != null ? translation.reasonText() : validation.cause());
        cells.put(names.spans(), StoredResult.spans(translation.features()).toString());
        cells.put(names.coverage(), Math.round(validation.coverage() * 1000) / 1000.0);
        cells.put(names.ungrounded(), validation.ungrounded());
        cells.put(names.notes(), translation.notes());
        cells.put(names.madeBy(), madeBy);
        cells.put(names.missedSizes(), validation.missedSizes());
        return cells;
    }
}
