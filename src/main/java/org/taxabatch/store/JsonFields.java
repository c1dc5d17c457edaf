package org.taxabatch.store;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.StringReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads stored JSON leniently, since other programs write these documents too. */
public final class JsonFields {
    public static final JsonProvider JSON = JsonProvider.provider();

    private JsonFields() {}

    public static JsonObject parse(String text) {
        try (JsonReader reader = JSON.createReader(new StringReader(text))) {
            return reader.readObject();
        }
    }

    public static @Nullable String text(JsonObject object, String name) {
        JsonValue value = object.get(name);
        if (value instanceof JsonString string) {
            return string.getString();
        }
        return value instanceof JsonNumber ? value.toString() : null;
    }

    static @Nullable Integer integer(JsonObject object, String name) {
        String text = text(object, name);
        return text != null && text.matches("\\s*\\d{1,9}(\\.0*)?\\s*") ? (int) Double.parseDouble(text) : null;
    }

    public static JsonObject object(JsonObject object, String name) {
        return object.get(name) instanceof JsonObject child ? child : JsonValue.EMPTY_JSON_OBJECT;
    }

    public static <T extends JsonValue> List<T> list(JsonObject object, String name, Class<T> type) {
        return object.get(name) instanceof JsonArray array
                ? array.stream().filter(type::isInstance).map(type::cast).toList()
                : List.of();
    }

    static List<String> texts(JsonObject object, String name) {
        return list(object, name, JsonString.class).stream()
                .map(JsonString::getString)
                .toList();
    }

    public static JsonValue orNull(@Nullable String text) {
        return text == null ? JsonValue.NULL : JSON.createValue(text);
    }

    static JsonValue orNull(@Nullable Integer number) {
        return number == null ? JsonValue.NULL : JSON.createValue(number.intValue());
    }
}
