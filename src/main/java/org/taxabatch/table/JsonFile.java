package org.taxabatch.table;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** JSON objects as rows. A column has the narrowest type that holds all of its values unchanged. */
record JsonFile(TextFile file, String name, JsonRecords.Layout layout, Map<String, ColumnType> types, long rowCount)
        implements TableFile {
    private static final int DIGITS_OF_A_DOUBLE = 15;

    static JsonFile inspect(TextFile file, String name, String head, String wanted) throws IOException {
        JsonRecords.Layout layout = JsonRecords.Layout.of(head);
        Map<String, Set<ColumnType>> fitting = new LinkedHashMap<>();
        long count = 0;
        try (JsonRecords records = new JsonRecords(file, layout)) {
            for (JsonRecords.Text text = records.next(); text != null; text = records.next()) {
                count++;
                if (!isTooLarge(text) && JsonValues.parse(text.json()) instanceof JsonObject object) {
                    narrow(fitting, object);
                }
            }
        }
        Map<String, ColumnType> types = new LinkedHashMap<>();
        fitting.forEach((key, fit) -> types.put(key, fit.iterator().next()));
        if (count == 0) {
            types.put(wanted, ColumnType.STRING);
        }
        return new JsonFile(file, name, layout, types, count);
    }

    private static void narrow(Map<String, Set<ColumnType>> fitting, JsonObject object) {
        long added = object.keySet().stream()
                .filter(key -> !fitting.containsKey(key))
                .count();
        if (fitting.size() + added <= Limits.COLUMNS) {
            object.forEach((key, value) -> fitting.computeIfAbsent(key, unused -> EnumSet.allOf(ColumnType.class))
                    .removeIf(type -> !fits(type, value)));
        }
    }

    private static boolean fits(ColumnType type, JsonValue value) {
        return isNull(value)
                || switch (type) {
                    case STRING -> value instanceof JsonString;
                    case INT32 -> false;
                    case INT64 ->
                        value instanceof JsonNumber number
                                && number.isIntegral()
                                && number.bigIntegerValue().bitLength() < Long.SIZE;
                    case DOUBLE ->
                        value instanceof JsonNumber number
                                && Double.isFinite(number.doubleValue())
                                && (!number.isIntegral()
                                        || number.bigDecimalValue().precision() <= DIGITS_OF_A_DOUBLE);
                    case BOOLEAN -> value.equals(JsonValue.TRUE) || value.equals(JsonValue.FALSE);
                    case STRING_LIST -> value instanceof JsonArray array && areStrings(array);
                    case STRING_MAP -> value instanceof JsonObject object && areStrings(object.values());
                    case JSON_VALUE -> true;
                };
    }

    @Override
    public Schema schema() {
        return new Schema(types.entrySet().stream()
                .map(entry -> Column.nullable(entry.getKey(), entry.getValue()))
                .toList());
    }

    @Override
    public Cursor rows(long firstNumber, long skipped) throws IOException {
        JsonRecords records = new JsonRecords(file, layout);
        return new Cursor() {
            private long count;

            @Override
            public @Nullable InputRow next() throws IOException {
                JsonRecords.Text text;
                do {
                    text = records.next();
                } while (text != null && count++ < skipped);
                return text == null ? null : row(firstNumber + count - 1, text);
            }

            @Override
            public void close() throws IOException {
                records.close();
            }
        };
    }

    private InputRow row(long number, JsonRecords.Text text) {
        String place = name + text.place();
        if (isTooLarge(text)) {
            boolean deep = text.depth() > Limits.NESTING;
            return InputRow.Bad.tooLarge(
                    number, place, deep ? "The row is nested more than 100 deep. Flatten it." : Limits.TOO_LONG);
        }
        if (!(JsonValues.parse(text.json()) instanceof JsonObject object)) {
            return InputRow.Bad.malformed(
                    number,
                    place,
                    text.json().isEmpty()
                            ? "The array is not closed: the file may be cut short."
                            : "The row is not a well-formed JSON object. Check its quotes, commas and braces.");
        }
        if (!types.keySet().containsAll(object.keySet())) {
            return InputRow.Bad.tooLarge(
                    number, place, "The row's keys take the table past 10,000 columns. Nest them under one key.");
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        types.forEach((key, type) -> values.put(key, value(type, object.getOrDefault(key, JsonValue.NULL))));
        return new InputRow.Good(number, place, new Row(values));
    }

    private static @Nullable Object value(ColumnType type, JsonValue value) {
        if (isNull(value)) {
            return null;
        }
        return switch (type) {
            case STRING -> ((JsonString) value).getString();
            case INT32, INT64 -> ((JsonNumber) value).longValue();
            case DOUBLE -> ((JsonNumber) value).bigDecimalValue();
            case BOOLEAN -> value.equals(JsonValue.TRUE);
            case STRING_LIST -> strings(value.asJsonArray());
            case STRING_MAP -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                value.asJsonObject().forEach((key, member) -> map.put(key, value(ColumnType.STRING, member)));
                yield map;
            }
            case JSON_VALUE -> value.toString();
        };
    }

    private static List<@Nullable Object> strings(JsonArray array) {
        List<@Nullable Object> list = new ArrayList<>();
        array.forEach(element -> list.add(value(ColumnType.STRING, element)));
        return list;
    }

    private static boolean isTooLarge(JsonRecords.Text text) {
        return text.json().length() > Limits.ROW_CHARACTERS || text.depth() > Limits.NESTING;
    }

    private static boolean areStrings(Collection<JsonValue> values) {
        return values.stream().allMatch(value -> fits(ColumnType.STRING, value));
    }

    private static boolean isNull(JsonValue value) {
        return value.getValueType() == JsonValue.ValueType.NULL;
    }
}
