package org.taxabatch.table;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.parquet.schema.MessageType;

/** The columns of a table, in order. */
public record Schema(List<Column> columns) {
    private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

    public Schema {
        columns = List.copyOf(columns);
    }

    public static Schema of(Column... columns) {
        return new Schema(List.of(columns));
    }

    /** This schema with each column in the place of its namesake, or else at the end. */
    public Schema with(Column... added) {
        Map<String, Column> byName = new LinkedHashMap<>();
        columns.forEach(column -> byName.put(column.name(), column));
        for (Column column : added) {
            byName.put(column.name(), column);
        }
        return new Schema(List.copyOf(byName.values()));
    }

    /** The column of this name, or else the first whose name differs only in case or spacing. */
    public Optional<Column> find(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> sameName(column.name(), name))
                        .findFirst());
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    MessageType parquet() {
        return new MessageType("schema", columns.stream().map(Column::type).toList());
    }

    static boolean sameName(String one, String other) {
        return plain(one).equals(plain(other));
    }

    private static String plain(String name) {
        String spaced =
                SPACING.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceAll(" ");
        return spaced.strip().replace(' ', '_').toLowerCase(Locale.ROOT);
    }
}
