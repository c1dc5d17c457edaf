package org.taxabatch.layout;

import static org.taxabatch.table.ColumnType.INT32;
import static org.taxabatch.table.ColumnType.STRING;
import static org.taxabatch.table.ColumnType.STRING_LIST;
import static org.taxabatch.table.ColumnType.STRING_MAP;

import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredResult;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.table.Column;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Taxon;

/** A row for each taxon. A result under another name stands beside the usual one. */
record TaxonLayout(ResultColumns columns) implements Layout {
    @Override
    public Schema schema() {
        return Schema.of(
                        Column.required("_id", STRING),
                        Column.required("taxon", STRING),
                        Column.required("description", STRING),
                        Column.required("source", STRING_MAP),
                        Column.nullable("line_number", INT32),
                        Column.nullable("paragraph_number", INT32),
                        Column.nullable("page_number", INT32),
                        Column.nullable("empirical_page_number", STRING),
                        Column.nullable("diagnosis", STRING),
                        Column.nullable("genus", STRING),
                        Column.nullable("epithet", STRING),
                        Column.nullable("rank", STRING),
                        Column.nullable("authors", STRING),
                        Column.required("flags", STRING_LIST))
                .with(ResultCells.columns(ResultColumns.USUAL, name -> name))
                .with(ResultCells.columns(columns, name -> name));
    }

    @Override
    public List<Row> rows(StoredTaxon stored, Optional<JudgedTranslation> judged) {
        Taxon taxon = stored.taxon();
        Map<String, @Nullable String> source = new LinkedHashMap<>();
        source.put("doc_id", taxon.source().docId());
        source.put("url", taxon.source().url());
        source.put("db_name", taxon.source().dbName());
        Map<String, @Nullable Object> cells = new HashMap<>();
        cells.put("_id", taxon.id());
        cells.put("taxon", taxon.nomenclature());
        cells.put("description", taxon.description());
        cells.put("source", source);
        cells.put("line_number", taxon.position().line());
        cells.put("paragraph_number", taxon.position().paragraph());
        cells.put("page_number", taxon.position().page());
        cells.put("empirical_page_number", taxon.position().printedPage());
        cells.put("diagnosis", taxon.diagnosis());
        cells.put("genus", taxon.name().genus());
        cells.put("epithet", taxon.name().epithet());
        cells.put("rank", taxon.name().rank());
        cells.put("authors", taxon.name().authors());
        cells.put("flags", taxon.flags());
        add(cells, stored.result(columns), judged);
        if (!columns.equals(ResultColumns.USUAL)) {
            StoredResult usual = stored.result(ResultColumns.USUAL);
            add(cells, usual, JudgedTranslation.of(usual));
        }
        return List.of(new Row(cells));
    }

    private static void add(
            Map<String, @Nullable Object> cells, StoredResult result, Optional<JudgedTranslation> judged) {
        ResultColumns names = result.columns();
        cells.put(names.valid(), false);
        judged.ifPresent(known -> cells.putAll(ResultCells.of(names, known.translation(), known.validation())));
        // As stored, even where an edit has spoilt its shape.
        if (judged.isPresent() && !result.features().equals(JsonValue.NULL)) {
            cells.put(names.features(), result.features().toString());
        }
    }
}
