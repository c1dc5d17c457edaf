package org.taxabatch.table;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.table.CsvRecords.Cells;

/** The header of a delimited file and its delimiter, found together by looking for the wanted column. */
record CsvHeader(char delimiter, boolean backslashEscapes, Cells cells) {
    private static final char[] DELIMITERS = {',', ';', '\t', '|'};
    private static final int SEARCHED_RECORDS = 50;
    // Spark writes a quote as \". Where quotes are doubled instead, no word follows a single one.
    private static final Pattern BACKSLASH_ESCAPE = Pattern.compile("\\\\\" ?[\\p{L}\\p{N}]");

    /** The header that names the wanted column or, failing that, the likeliest one. */
    static CsvHeader find(String head, String wanted) throws IOException {
        boolean escapes = BACKSLASH_ESCAPE.matcher(head).find();
        List<CsvHeader> naming = new ArrayList<>();
        CsvHeader likeliest = new CsvHeader(',', escapes, new Cells(0, List.of(), CsvRecords.Fault.NONE));
        for (char delimiter : DELIMITERS) {
            try (CsvRecords records = new CsvRecords(new StringReader(head), delimiter, escapes)) {
                for (int count = 0; count < SEARCHED_RECORDS; count++) {
                    Cells cells = records.next();
                    if (cells == null) {
                        break;
                    }
                    if (cells.values().size() > Limits.COLUMNS) {
                        continue;
                    }
                    CsvHeader header = new CsvHeader(delimiter, escapes, cells);
                    if (header.names(wanted)) {
                        naming.add(header);
                    }
                    if (cells.filled() > 0 && (likeliest.cells.filled() == 0 || header.precedes(likeliest))) {
                        likeliest = header;
                    }
                }
            }
        }
        CsvHeader found = naming.stream()
                .reduce((best, other) -> other.precedes(best) ? other : best)
                .orElse(likeliest);
        return found.cells.values().size() == 1 ? new CsvHeader(CsvRecords.NO_DELIMITER, escapes, found.cells) : found;
    }

    CsvRecords open(TextFile file) throws IOException {
        return new CsvRecords(file.open(), delimiter, backslashEscapes);
    }

    /** Names for the first {@code width} columns, each different: a blank or repeated one gets its position. */
    static List<String> columnNames(Cells cells, int width) {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < width; i++) {
            String cell = i < cells.values().size() ? cells.values().get(i) : null;
            String name = cell == null || cell.isBlank() ? "column_" + (i + 1) : FormulaGuard.remove(cell.strip());
            while (!names.add(name)) {
                name += "_" + (i + 1);
            }
        }
        return List.copyOf(names);
    }

    /** Whether the file was typed with a space after each delimiter. */
    boolean isSpaced() {
        return cells.width() > 1
                && cells.values().subList(1, cells.width()).stream()
                        .allMatch(cell -> cell != null && cell.startsWith(" "));
    }

    private boolean names(String wanted) {
        return cells.values().stream()
                .anyMatch(cell -> cell != null && Schema.sameName(FormulaGuard.remove(cell), wanted));
    }

    // A title fills one cell, and may well be the wanted column's name.
    private boolean precedes(CsvHeader other) {
        return Comparator.comparing((Cells row) -> row.filled() < 2)
                        .thenComparingLong(Cells::line)
                        .thenComparingInt(row -> -row.values().size())
                        .compare(cells, other.cells)
                < 0;
    }
}
