package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Problem;
import org.taxabatch.text.TextDecoder;

/** The files of a table that is a folder, as Spark, pandas and DuckDB lay one out. */
final class Parts {
    /** A file, and the values that its folders ({@code genus=Amanita}) give to all of its rows. */
    record Part(TableFile file, Map<String, @Nullable Object> partition) {}

    private static final Pattern PARQUET = Pattern.compile("(?i).*\\.(parquet|parq|pq)");
    private static final Pattern OTHER = Pattern.compile("(?i).*\\.(csv|tsv|json|jsonl|ndjson)|part-[^.]*");
    private static final Pattern WORKBOOK = Pattern.compile("(?i)(?!~\\$).*\\.xlsx");
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,8}");
    private static final Pattern NOT_AN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    private Parts() {}

    static List<Path> list(Path input) throws IOException {
        if (Files.isRegularFile(input)) {
            return List.of(input);
        }
        if (!Files.isDirectory(input)) {
            throw new BadInputException("bad-table", "There is no file or folder \"" + input + "\". Check input=.");
        }
        List<Path> visible;
        try (Stream<Path> files = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
            visible = files.filter(file -> Files.isRegularFile(file) && isVisible(input.relativize(file)))
                    .sorted()
                    .toList();
        }
        for (Pattern names : List.of(PARQUET, OTHER, WORKBOOK)) {
            List<Path> parts = visible.stream()
                    .filter(file -> names.matcher(file.getFileName().toString()).matches())
                    .toList();
            if (!parts.isEmpty()) {
                return parts;
            }
        }
        throw new BadInputException(
                "bad-table",
                "The folder \"" + input
                        + "\" holds no table: looked for .parquet, .csv, .tsv, .json, .jsonl and .xlsx files. Check input=.");
    }

    static List<Part> inspect(
            Path input, List<Path> files, String wanted, @Nullable Charset encoding, Consumer<Problem> warn)
            throws IOException {
        List<Part> parts = new ArrayList<>();
        for (Path file : files) {
            Path relative = file.equals(input) ? file.getFileName() : input.relativize(file);
            if (files.size() > 1 && Files.size(file) == 0) {
                continue;
            }
            String name = relative.toString();
            Consumer<String> doubt = sentence -> warn.accept(new Problem(name, TextDecoder.GUESSED, sentence));
            for (TableFile table : TableFile.inspect(new TextFile(file, encoding), name, wanted, doubt)) {
                Map<String, @Nullable Object> partition = partition(relative);
                table.schema().names().forEach(partition::remove);
                parts.add(new Part(table, partition));
            }
        }
        for (Column column : partitionColumns(parts)) {
            if (column.equals(Column.nullable(column.name(), ColumnType.INT32))) {
                parts.forEach(part -> part.partition()
                        .computeIfPresent(column.name(), (key, text) -> Integer.valueOf((String) text)));
            }
        }
        return parts;
    }

    /** Every column of every part. One that some part lacks is nullable. */
    static Schema schema(Path input, List<Part> parts) {
        List<Schema> schemas = parts.stream()
                .map(Part::file)
                .filter(file -> file.rowCount() > 0 || file instanceof ParquetFile || parts.size() == 1)
                .map(TableFile::schema)
                .toList();
        Map<String, Column> columns = new LinkedHashMap<>();
        for (Schema schema : schemas) {
            schema.columns().forEach(column -> columns.merge(column.name(), column, (a, b) -> merge(input, a, b)));
        }
        schemas.forEach(schema -> {
            List<String> names = schema.names();
            columns.replaceAll((name, column) -> names.contains(name) ? column : column.orNull());
        });
        partitionColumns(parts).forEach(column -> columns.putIfAbsent(column.name(), column));
        boolean agreed = schemas.stream().map(Schema::metadata).distinct().count() == 1;
        return new Schema(List.copyOf(columns.values()), agreed ? schemas.get(0).metadata() : Map.of());
    }

    private static Column merge(Path input, Column one, Column other) {
        // pandas gives a column no type in a part where it holds only nulls.
        if (one.equals(other) || isUntyped(other)) {
            return other.isNullable() ? one.orNull() : one;
        }
        if (isUntyped(one) || one.orNull().equals(other.orNull())) {
            return other.orNull();
        }
        throw new BadInputException(
                "bad-table",
                "The parts of \"" + input + "\" disagree on column \"" + one.name() + "\": " + one.type() + " and "
                        + other.type() + ". Give them one type, or read them one at a time.");
    }

    private static boolean isUntyped(Column column) {
        return LogicalTypeAnnotation.unknownType().equals(column.type().getLogicalTypeAnnotation());
    }

    private static List<Column> partitionColumns(List<Part> parts) {
        Map<String, Boolean> integers = new LinkedHashMap<>();
        parts.forEach(part -> part.partition()
                .forEach((key, value) -> integers.merge(
                        key, value == null || INTEGER.matcher(value.toString()).matches(), Boolean::logicalAnd)));
        return integers.entrySet().stream()
                .map(entry -> Column.nullable(entry.getKey(), entry.getValue() ? ColumnType.INT32 : ColumnType.STRING))
                .toList();
    }

    private static Map<String, @Nullable Object> partition(Path relative) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; i < relative.getNameCount() - 1; i++) {
            String[] pair = relative.getName(i).toString().split("=", 2);
            if (pair.length == 2) {
                values.put(unescape(pair[0]), pair[1].equals("__HIVE_DEFAULT_PARTITION__") ? null : unescape(pair[1]));
            }
        }
        return values;
    }

    private static String unescape(String text) {
        return URLDecoder.decode(NOT_AN_ESCAPE.matcher(text).replaceAll("%25").replace("+", "%2B"), UTF_8);
    }

    private static boolean isVisible(Path relative) {
        for (Path name : relative) {
            String text = name.toString();
            if (text.startsWith(".") || (text.startsWith("_") && !text.contains("="))) {
                return false;
            }
        }
        return true;
    }
}
