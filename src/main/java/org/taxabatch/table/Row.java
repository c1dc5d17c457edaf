package org.taxabatch.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * The values of one row by column name; a missing one is null. They are strings, numbers, booleans, lists and maps, and
 * for a foreign Parquet type its stored form (a timestamp is a {@code Long}).
 */
public record Row(Map<String, @Nullable Object> values) {
    public static final Row EMPTY = new Row(Map.of());

    public Row {
        values = Collections.unmodifiableMap(values);
    }

    public @Nullable Object get(String column) {
        return values.get(column);
    }

    /** The value as text, for a column that should hold text but may hold a number or plain bytes. */
    public @Nullable String text(String column) {
        Object value = values.get(column);
        if (value instanceof Binary bytes) {
            return bytes.toStringUsingUTF8();
        }
        return value == null ? null : value.toString();
    }

    /** A copy of this row with the value added or replaced. */
    public Row with(String column, @Nullable Object value) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(values);
        copy.put(column, value);
        return new Row(copy);
    }
}
