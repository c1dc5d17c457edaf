package org.taxabatch.table;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.CsvRecords.Cells;
import org.taxabatch.table.CsvRecords.Fault;

/** Delimited text. Every column is text, as a guess at types would turn {@code 007} into 7. */
record CsvFile(TextFile file, String name, CsvHeader header, Schema schema, long rowCount) implements TableFile {
    private static final List<String> MARKDOWN_FENCE = List.of("```");

    static CsvFile inspect(TextFile file, String name, String head, String wanted) throws IOException {
        CsvHeader header = CsvHeader.find(head, wanted);
        int width = header.cells().width();
        long count = 0;
        try (CsvRecords records = header.open(file)) {
            for (Cells cells = nextRow(records, header); cells != null; cells = nextRow(records, header)) {
                count++;
                if (cells.width() <= header.cells().values().size()) {
                    width = Math.max(width, cells.width());
                }
            }
        }
        List<Column> columns = CsvHeader.columnNames(header.cells(), width).stream()
                .map(column -> Column.nullable(column, ColumnType.STRING))
                .toList();
        return new CsvFile(file, name, header, new Schema(columns), count);
    }

    @Override
    public Cursor rows(long firstNumber, long skipped) throws IOException {
        CsvRecords records = header.open(file);
        return new Cursor() {
            private long count;

            @Override
            public @Nullable InputRow next() throws IOException {
                Cells cells;
                do {
                    cells = nextRow(records, header);
                } while (cells != null && count++ < skipped);
                return cells == null ? null : row(firstNumber + count - 1, cells);
            }

            @Override
            public void close() throws IOException {
                records.close();
            }
        };
    }

    private static @Nullable Cells nextRow(CsvRecords records, CsvHeader header) throws IOException {
        for (Cells cells = records.next(); cells != null; cells = records.next()) {
            boolean quotedEmpty = header.delimiter() == CsvRecords.NO_DELIMITER
                    && cells.values().equals(List.of(""));
            if (cells.line() > header.cells().line()
                    && !cells.values().equals(MARKDOWN_FENCE)
                    && (cells.width() > 0 || cells.fault() != Fault.NONE || quotedEmpty)) {
                return cells;
            }
        }
        return null;
    }

    private InputRow row(long number, Cells cells) {
        String place = name + ":" + cells.line();
        List<Column> columns = schema.columns();
        if (cells.fault() == Fault.TOO_LONG) {
            return InputRow.Bad.tooLarge(number, place, Limits.TOO_LONG);
        }
        if (cells.fault() == Fault.UNCLOSED_QUOTE) {
            return InputRow.Bad.malformed(
                    number, place, "A quoted cell is not closed. Close it, and double the quotes inside it.");
        }
        if (cells.width() > columns.size()) {
            return InputRow.Bad.malformed(
                    number,
                    place,
                    "The row has " + cells.width() + " cells and the header " + columns.size()
                            + ". Put quotes around a cell that holds the delimiter.");
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        boolean spaced = header.isSpaced();
        for (int i = 0; i < columns.size(); i++) {
            String cell = i < cells.values().size() ? cells.values().get(i) : null;
            if (spaced && cell != null && cell.startsWith(" ")) {
                cell = cell.length() == 1 ? null : cell.substring(1);
            }
            values.put(columns.get(i).name(), cell == null ? null : FormulaGuard.remove(cell));
        }
        return new InputRow.Good(number, place, new Row(values));
    }
}
