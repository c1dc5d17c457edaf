package org.taxabatch.table;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A row's values as JSON, which is also how a CSV cell shows a list or a map. */
final class JsonValues {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final JsonParserFactory PARSERS = JSON.createParserFactory(Map.of());
    private static final JsonBuilderFactory BUILDERS = JSON.createBuilderFactory(Map.of());

    private JsonValues() {}

    /** The one value that the text holds, or null if it is not JSON. */
    static @Nullable JsonValue parse(String text) {
        try (JsonParser parser = PARSERS.createParser(new StringReader(text))) {
            parser.next();
            JsonValue value = parser.getValue();
            return parser.hasNext() ? null : value;
        } catch (RuntimeException e) {
            // The parser reports its own limits, such as a number's length, with assorted unchecked exceptions.
            return null;
        }
    }

    private static JsonValue object(GroupType type, Map<?, ?> values) {
        JsonObjectBuilder object = BUILDERS.createObjectBuilder();
        type.getFields().forEach(field -> object.add(field.getName(), field(field, values.get(field.getName()))));
        return object.build();
    }

    static JsonValue field(Type type, @Nullable Object value) {
        if (!type.isRepetition(Type.Repetition.REPEATED) || !(value instanceof List<?> list)) {
            return single(type, value);
        }
        JsonArrayBuilder array = BUILDERS.createArrayBuilder();
        list.forEach(element -> array.add(single(type, element)));
        return array.build();
    }

    /** Whether a {@code String} in this field is plain text, and not JSON. */
    static boolean holdsText(Type field) {
        return field.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation;
    }

    /** A short cut to the JSON of a plain number or boolean; null for any other value. */
    static @Nullable String literal(Type field, Object value) {
        boolean plain = value instanceof Boolean
                || value instanceof Integer
                || value instanceof Long
                // Outside these bounds Java writes an exponent, and in another way than JSON has it here.
                || (value instanceof Double number && Math.abs(number) >= 1e-3 && Math.abs(number) < 1e7);
        return plain && field.getLogicalTypeAnnotation() == null ? value.toString() : null;
    }

    static String text(JsonValue value) {
        return value instanceof JsonString string ? string.getString() : value.toString();
    }

    private static JsonValue single(Type type, @Nullable Object value) {
        if (value == null) {
            return JsonValue.NULL;
        }
        if (type.isPrimitive()) {
            return primitive(type, Scalars.readable(type.asPrimitiveType(), value));
        }
        GroupType group = type.asGroupType();
        return switch (Nesting.of(group)) {
            case STRUCT -> object(group, (Map<?, ?>) value);
            case LEGACY_LIST -> field(group.getType(0), value);
            case LIST -> {
                JsonArrayBuilder array = BUILDERS.createArrayBuilder();
                ((List<?>) value).forEach(element -> array.add(field(Nesting.inner(group, 0), element)));
                yield array.build();
            }
            case MAP -> {
                JsonObjectBuilder object = BUILDERS.createObjectBuilder();
                ((Map<?, ?>) value)
                        .forEach((key, member) -> object.add(
                                text(field(Nesting.inner(group, 0), key)), field(Nesting.inner(group, 1), member)));
                yield object.build();
            }
        };
    }

    private static JsonValue primitive(Type type, Object value) {
        if (value instanceof Boolean truth) {
            return truth ? JsonValue.TRUE : JsonValue.FALSE;
        }
        String text = value.toString();
        if (value instanceof Number) {
            boolean finite = !text.equals("NaN") && !text.endsWith("Infinity");
            return finite ? JSON.createValue(new BigDecimal(text)) : JSON.createValue(text);
        }
        JsonValue parsed =
                LogicalTypeAnnotation.jsonType().equals(type.getLogicalTypeAnnotation()) ? parse(text) : null;
        return parsed == null ? JSON.createValue(text) : parsed;
    }
}
