package org.taxabatch.table;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.parquet.schema.MessageType;

/**
 * The columns of a table, in order.
 *
 * @param metadata what a Parquet file's footer says of them, such as the time zones and the index that pandas keeps there
 */
public record Schema(List<Column> columns, Map<String, String> metadata) {
    private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

    public Schema {
        columns = List.copyOf(columns);
        metadata = Map.copyOf(metadata);
    }

    public Schema(List<Column> columns) {
        this(columns, Map.of());
    }

    public static Schema of(Column... columns) {
        return new Schema(List.of(columns));
    }

    /** This schema with each column in the place of its namesake, or else at the end. */
    public Schema with(Column... added) {
        Map<String, Column> byName = new LinkedHashMap<>();
        columns.forEach(column -> byName.put(column.name(), column));
        boolean retyped = false;
        for (Column column : added) {
            Column replaced = byName.put(column.name(), column);
            retyped |= replaced != null && !replaced.orNull().equals(column.orNull());
        }
        return new Schema(List.copyOf(byName.values()), retyped ? Map.of() : metadata);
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
