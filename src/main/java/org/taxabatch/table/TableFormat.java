package org.taxabatch.table;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.taxabatch.error.BadInputException;

/** The formats that a table is written in. */
public enum TableFormat {
    PARQUET,
    JSONL,
    CSV;

    /** The format that a file's ending stands for. */
    public static TableFormat of(Path file) {
        String name = String.valueOf(file.getFileName());
        return find(name.substring(name.lastIndexOf('.') + 1))
                .orElseThrow(() -> new BadInputException(
                        "bad-table",
                        "The ending of \"" + file
                                + "\" names no table format. Use .parquet, .jsonl, .json or .csv, or give format=."));
    }

    /** The format called {@code parquet}, {@code jsonl}, {@code json} or {@code csv}. */
    public static TableFormat named(String name) {
        return find(name)
                .orElseThrow(() -> new BadInputException(
                        "bad-table", "\"" + name + "\" is not a table format. Use parquet, jsonl or csv."));
    }

    private static Optional<TableFormat> find(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "parquet" -> Optional.of(PARQUET);
            case "jsonl", "json", "ndjson" -> Optional.of(JSONL);
            case "csv" -> Optional.of(CSV);
            default -> Optional.empty();
        };
    }
}
