package org.taxabatch.layout;

import static org.taxabatch.table.ColumnType.DOUBLE;
import static org.taxabatch.table.ColumnType.INT32;
import static org.taxabatch.table.ColumnType.STRING;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Measurement;
import org.taxabatch.measure.Numbers;
import org.taxabatch.table.Column;

/** A value's measurements as cells of a row. */
final class NumberCells {
    private static final int AXES = 3;

    private record Field(
            Column column, int axis, boolean inMicrometres, Function<Measurement, @Nullable Object> value) {}

    private static final List<Field> RANGES = new ArrayList<>();
    private static final List<Field> STATISTICS = new ArrayList<>();

    static {
        for (int axis = 0; axis < AXES; axis++) {
            String prefix = "axis" + (axis + 1) + "_";
            RANGES.add(new Field(Column.nullable(prefix + "min", DOUBLE), axis, false, Measurement::min));
            RANGES.add(new Field(Column.nullable(prefix + "low", DOUBLE), axis, false, Measurement::low));
            RANGES.add(new Field(Column.nullable(prefix + "high", DOUBLE), axis, false, Measurement::high));
            RANGES.add(new Field(Column.nullable(prefix + "max", DOUBLE), axis, false, Measurement::max));
            RANGES.add(new Field(Column.nullable(prefix + "unit", STRING), axis, false, Measurement::unit));
            RANGES.add(new Field(Column.nullable(prefix + "low_um", DOUBLE), axis, true, Measurement::low));
            RANGES.add(new Field(Column.nullable(prefix + "high_um", DOUBLE), axis, true, Measurement::high));
            STATISTICS.add(new Field(Column.nullable(prefix + "mean", DOUBLE), axis, false, Measurement::mean));
            STATISTICS.add(
                    new Field(Column.nullable(prefix + "deviation", DOUBLE), axis, false, Measurement::deviation));
        }
    }

    private NumberCells() {}

    static Column[] columns() {
        List<Column> columns = new ArrayList<>();
        RANGES.forEach(field -> columns.add(field.column()));
        STATISTICS.forEach(field -> columns.add(field.column()));
        columns.add(Column.nullable("sample_size", INT32));
        columns.add(Column.nullable("measurement_note", STRING));
        return columns.toArray(Column[]::new);
    }

    static void add(Map<String, @Nullable Object> cells, Numbers numbers) {
        if (numbers.equals(Numbers.NONE)) {
            return;
        }
        List<Measurement> micrometres = numbers.micrometres();
        for (List<Field> fields : List.of(RANGES, STATISTICS)) {
            for (Field field : fields) {
                List<Measurement> axes = field.inMicrometres() ? micrometres : numbers.axes();
                if (field.axis() < axes.size()) {
                    cells.put(field.column().name(), field.value().apply(axes.get(field.axis())));
                }
            }
        }
        cells.put("sample_size", numbers.sampleSize());
        cells.put("measurement_note", numbers.note());
    }
}
