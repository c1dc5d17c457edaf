package org.taxabatch.layout;

import static org.taxabatch.table.ColumnType.DOUBLE;
import static org.taxabatch.table.ColumnType.INT32;
import static org.taxabatch.table.ColumnType.STRING;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Measurement;
import org.taxabatch.measure.Measurements;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Trait;

/** A row for each value, with its measurements as numbers. */
final class TraitLayout implements Layout {
    private static final int AXES = 3;

    @Override
    public Schema schema() {
        List<Column> columns = new ArrayList<>(List.of(
                Column.required("_id", STRING),
                Column.required("taxon", STRING),
                Column.nullable("genus", STRING),
                Column.nullable("epithet", STRING),
                Column.nullable("structure", STRING),
                Column.nullable("part", STRING),
                Column.required("attribute", STRING),
                Column.required("value", STRING),
                Column.nullable("span_start", INT32),
                Column.nullable("span_end", INT32)));
        for (int axis = 0; axis < AXES; axis++) {
            for (String number : List.of("min", "low", "high", "max", "unit", "low_um", "high_um")) {
                columns.add(Column.nullable(prefix(axis) + number, number.equals("unit") ? STRING : DOUBLE));
            }
        }
        return Schema.of(columns.toArray(Column[]::new));
    }

    @Override
    public boolean splitsTaxa() {
        return true;
    }

    @Override
    public List<Row> rows(Taxon taxon, Optional<JudgedTranslation> judged, Counts counts) {
        return judged.stream()
                .flatMap(known -> known.translation().features().traits().stream())
                .map(trait -> row(taxon, trait))
                .toList();
    }

    private static Row row(Taxon taxon, Trait trait) {
        List<String> path = trait.path();
        int last = path.size() - 1;
        Map<String, @Nullable Object> cells = new HashMap<>();
        cells.put("_id", taxon.id());
        cells.put("taxon", taxon.nomenclature());
        cells.put("genus", taxon.name().genus());
        cells.put("epithet", taxon.name().epithet());
        cells.put("structure", last > 0 ? path.get(0) : null);
        cells.put("part", last > 1 ? String.join("/", path.subList(1, last)) : null);
        cells.put("attribute", path.get(last));
        cells.put("value", trait.value());
        if (trait.span() != null) {
            cells.put("span_start", trait.span().start());
            cells.put("span_end", trait.span().end());
        }
        List<Measurement> axes = Measurements.parse(trait.value());
        for (int axis = 0; axis < Math.min(AXES, axes.size()); axis++) {
            Measurement measurement = axes.get(axis);
            String prefix = prefix(axis);
            cells.put(prefix + "min", measurement.min());
            cells.put(prefix + "low", measurement.low());
            cells.put(prefix + "high", measurement.high());
            cells.put(prefix + "max", measurement.max());
            cells.put(prefix + "unit", measurement.unit());
            measurement.inMicrometres().ifPresent(micrometres -> {
                cells.put(prefix + "low_um", micrometres.low());
                cells.put(prefix + "high_um", micrometres.high());
            });
        }
        return new Row(cells);
    }

    private static String prefix(int axis) {
        return "axis" + (axis + 1) + "_";
    }
}
