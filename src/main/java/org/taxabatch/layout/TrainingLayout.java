package org.taxabatch.layout;

import jakarta.json.JsonObjectBuilder;
import jakarta.json.spi.JsonProvider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.translate.Prompts;

/** A chat for each taxon that a person has accepted or corrected, to tune a model on or to score one by. */
final class TrainingLayout implements Layout {
    private static final JsonProvider JSON = JsonProvider.provider();

    @Override
    public Schema schema() {
        return Schema.of(TaxonCells.columns("_id", "taxon", "description"))
                .with(
                        Column.required("features", ColumnType.JSON_VALUE),
                        Column.required("messages", ColumnType.JSON_VALUE))
                .with(CorrectionCells.columns());
    }

    @Override
    public InputColumns inputColumns() {
        return InputColumns.NO_INPUT;
    }

    @Override
    public List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        JudgedTranslation reviewed =
                judged.filter(known -> known.correction() != null).orElse(null);
        if (reviewed == null || !reviewed.validation().valid()) {
            counts.count(
                    "left out",
                    reviewed == null
                            ? "not-reviewed"
                            : String.valueOf(reviewed.validation().cause()));
            return List.of();
        }
        String features = reviewed.translation().features().toJson().toString();
        Map<String, @Nullable Object> cells = TaxonCells.of(taxon);
        CorrectionCells.add(cells, judged);
        cells.put("features", features);
        cells.put(
                "messages",
                JSON.createArrayBuilder()
                        .add(message("user", Prompts.usual(taxon.description())))
                        .add(message("assistant", features))
                        .build()
                        .toString());
        return List.of(new Row(cells));
    }

    private static JsonObjectBuilder message(String role, String content) {
        return JSON.createObjectBuilder().add("role", role).add("content", content);
    }
}
