package org.taxabatch.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.CsvRecords.Cells;

/**
 * One sheet of an Excel workbook. Every column is text, as in CSV.
 *
 * @param name the file's and the sheet's, for messages
 * @param headerLine the header's row number in the sheet
 */
record XlsxSheet(Path file, int index, String name, long headerLine, Schema schema, long rowCount)
        implements TableFile {
    private static final int SEARCHED_ROWS = 50;

    /** The sheets that have the wanted column or, if none has, the first one, so that its columns can be listed. */
    static List<TableFile> inspect(Path file, String name, String wanted) throws IOException {
        List<String> sheets = XlsxRows.sheets(file);
        List<TableFile> found = new ArrayList<>();
        for (int index = 0; index < sheets.size(); index++) {
            Cells header = header(file, index, wanted);
            if (header != null) {
                found.add(inspect(file, index, name + ":" + sheets.get(index), header));
            }
        }
        if (found.isEmpty() && !sheets.isEmpty()) {
            try (XlsxRows rows = new XlsxRows(file, 0)) {
                Cells first = rows.next();
                found.add(
                        new XlsxSheet(file, 0, name, 0, first == null ? Schema.of() : schema(first, first.width()), 0));
            }
        }
        return found;
    }

    private static @Nullable Cells header(Path file, int index, String wanted) throws IOException {
        Cells alone = null;
        try (XlsxRows rows = new XlsxRows(file, index)) {
            Cells cells = rows.next();
            for (int count = 0; cells != null && count < SEARCHED_ROWS; count++, cells = rows.next()) {
                if (cells.width() <= Limits.COLUMNS
                        && cells.values().stream().anyMatch(cell -> cell != null && Schema.sameName(cell, wanted))) {
                    // A title fills one cell, and may well be the wanted column's name.
                    if (cells.filled() > 1) {
                        return cells;
                    }
                    alone = alone == null ? cells : alone;
                }
            }
        }
        return alone;
    }

    private static XlsxSheet inspect(Path file, int index, String name, Cells header) throws IOException {
        int width = header.width();
        long count = 0;
        try (XlsxRows rows = new XlsxRows(file, index)) {
            for (Cells cells = rows.next(); cells != null; cells = rows.next()) {
                if (cells.line() > header.line()) {
                    count++;
                    width = cells.width() > Limits.COLUMNS ? width : Math.max(width, cells.width());
                }
            }
        }
        return new XlsxSheet(file, index, name, header.line(), schema(header, width), count);
    }

    private static Schema schema(Cells header, int width) {
        return new Schema(CsvHeader.columnNames(header, width).stream()
                .map(column -> Column.nullable(column, ColumnType.STRING))
                .toList());
    }

    @Override
    public Cursor rows(long firstNumber, long skipped) throws IOException {
        XlsxRows rows = new XlsxRows(file, index);
        return new Cursor() {
            private long count;

            @Override
            public @Nullable InputRow next() {
                Cells cells;
                do {
                    cells = rows.next();
                } while (cells != null && (cells.line() <= headerLine || count++ < skipped));
                return cells == null ? null : row(firstNumber + count - 1, cells);
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    private InputRow row(long number, Cells cells) {
        String place = name + ":" + cells.line();
        if (cells.fault() != CsvRecords.Fault.NONE) {
            return InputRow.Bad.tooLarge(number, place, Limits.TOO_LONG);
        }
        if (cells.width() > Limits.COLUMNS) {
            return InputRow.Bad.tooLarge(number, place, "The row has a cell beyond column 10,000. Remove it.");
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int column = 0; column < schema.columns().size(); column++) {
            values.put(
                    schema.columns().get(column).name(),
                    column < cells.values().size() ? cells.values().get(column) : null);
        }
        return new InputRow.Good(number, place, new Row(values));
    }
}
