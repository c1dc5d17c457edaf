package org.taxabatch.table;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.taxabatch.error.BadInputException;

/** The formats that a table is written in. */
public enum TableFormat {
    PARQUET,
    JSONL,
    CSV,
    XLSX,
    /** A Darwin Core Archive, whose rows are those of {@link DarwinCoreFile}. */
    DWCA;

    /** The format that a file's ending stands for. */
    public static TableFormat of(Path file) {
        String name = String.valueOf(file.getFileName());
        String ending = name.substring(name.lastIndexOf('.') + 1);
        return find(ending.equalsIgnoreCase("zip") ? "dwca" : ending)
                .orElseThrow(() -> new BadInputException(
                        "bad-table",
                        "The ending of \"" + file + "\" names no table format. Use .parquet, .jsonl, .json, .csv, .xlsx"
                                + " or .zip, or give format=."));
    }

    /** The format called {@code parquet}, {@code jsonl}, {@code json}, {@code csv}, {@code xlsx} or {@code dwca}. */
    public static TableFormat named(String name) {
        return find(name)
                .orElseThrow(() -> new BadInputException(
                        "bad-table", "\"" + name + "\" is not a table format. Use parquet, jsonl, csv, xlsx or dwca."));
    }

    RowEncoder encoder(Schema schema, Path output) {
        return switch (this) {
            case PARQUET -> new ParquetEncoder(schema);
            case JSONL -> new JsonLinesEncoder(schema);
            case CSV -> new CsvEncoder(schema.parquet().getFields());
            case XLSX -> new XlsxEncoder(schema.parquet().getFields(), XlsxEncoder.SHEET_ROWS);
            case DWCA ->
                new DarwinCoreEncoder(schema, output.getFileName().toString().replaceFirst("(?<=.)\\.\\w+$", ""));
        };
    }

    private static Optional<TableFormat> find(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "parquet" -> Optional.of(PARQUET);
            case "jsonl", "json", "ndjson" -> Optional.of(JSONL);
            case "csv" -> Optional.of(CSV);
            case "xlsx" -> Optional.of(XLSX);
            case "dwca" -> Optional.of(DWCA);
            default -> Optional.empty();
        };
    }
}
