package org.taxabatch.llm.model;

import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.taxabatch.error.BadInputException;

/** Reads the JSON files of a model folder. */
public final class ModelJson {
    public static final JsonProvider PROVIDER = JsonProvider.provider();

    private ModelJson() {}

    /** An absent file reads as an empty object. */
    public static JsonObject read(Path file) {
        if (!Files.isRegularFile(file)) {
            return JsonValue.EMPTY_JSON_OBJECT;
        }
        try (JsonReader reader = PROVIDER.createReader(new StringReader(text(file)))) {
            return reader.readObject();
        } catch (JsonException | IllegalStateException e) {
            throw new BadInputException(
                    "bad-model",
                    file + " is not a JSON object (" + e.getMessage() + "). Download or export the model again.",
                    e);
        }
    }

    public static String text(Path file) {
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
        }
    }

    /** The object under the keys, or an empty one. */
    static JsonObject object(JsonObject root, String... keys) {
        JsonObject found = root;
        for (String key : keys) {
            found = found.get(key) instanceof JsonObject child ? child : JsonValue.EMPTY_JSON_OBJECT;
        }
        return found;
    }
}
