package org.taxabatch.layout;

import jakarta.json.JsonValue;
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
        return Schema.of(TaxonCells.columns("_id", "taxon", "description", "source"))
                .with(TaxonCells.columns("line_number", "paragraph_number", "page_number", "empirical_page_number"))
                .with(TaxonCells.columns("diagnosis", "genus", "epithet", "rank", "authors", "flags"))
                .with(ResultCells.columns(ResultColumns.USUAL, name -> name))
                .with(ResultCells.columns(columns, name -> name))
                .with(TaxonCells.columns("doi", "title", "year"))
                .with(CorrectionCells.columns());
    }

    @Override
    public List<Column> addedColumns() {
        return List.of(ResultCells.columns(columns, name -> name));
    }

    @Override
    public List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        Map<String, @Nullable Object> cells = TaxonCells.of(taxon);
        cells.put(ResultColumns.USUAL.valid(), false);
        add(cells, columns, judged);
        CorrectionCells.add(cells, judged);
        return List.of(new Row(cells));
    }

    @Override
    public List<Row> rows(StoredTaxon stored, Optional<JudgedTranslation> judged, Counts counts) {
        Map<String, @Nullable Object> cells = TaxonCells.of(stored.taxon());
        add(cells, stored.result(columns), judged);
        if (!columns.equals(ResultColumns.USUAL)) {
            StoredResult usual = stored.result(ResultColumns.USUAL);
            add(cells, usual, JudgedTranslation.of(usual));
        }
        CorrectionCells.add(cells, judged);
        return List.of(new Row(cells));
    }

    private static void add(
            Map<String, @Nullable Object> cells, StoredResult result, Optional<JudgedTranslation> judged) {
        add(cells, result.columns(), judged);
        // As stored, even where an edit has spoilt its shape.
        if (judged.isPresent() && !result.features().equals(JsonValue.NULL)) {
            cells.put(result.columns().features(), result.features().toString());
        }
    }

    private static void add(
            Map<String, @Nullable Object> cells, ResultColumns names, Optional<JudgedTranslation> judged) {
        cells.put(names.valid(), false);
        judged.ifPresent(known -> cells.putAll(ResultCells.of(names, known.translation(), known.validation())));
    }
}
