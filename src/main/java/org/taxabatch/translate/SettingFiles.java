package org.taxabatch.translate;

import jakarta.json.JsonException;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.taxabatch.error.BadInputException;
import org.taxabatch.text.TextDecoder;

/** Reads the small files that set up a translation. {@code what} names the file in messages. */
final class SettingFiles {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final int MAX_BYTES = 1 << 20;

    private SettingFiles() {}

    static byte[] resource(String name) {
        try (InputStream stream = SettingFiles.class.getResourceAsStream("/" + name)) {
            if (stream == null) {
                throw new IllegalStateException("This build lacks " + name + ". Build it again from a whole clone.");
            }
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the built-in " + name, e);
        }
    }

    static String text(Path file, String what) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new BadInputException("bad-parameter", what + " is not a file that can be read. Check the path.");
        }
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new BadInputException("bad-parameter", "It is larger than 1 MiB.");
            }
            return TextDecoder.decode(Files.readAllBytes(file)).replace("\r\n", "\n");
        } catch (BadInputException e) {
            throw new BadInputException("bad-parameter", what + " cannot be used. " + e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(what + " cannot be read: " + e, e);
        }
    }

    /** An object of version 1 with no other than the known fields. */
    static JsonObject object(String json, String what, List<String> fields) {
        JsonObject object;
        try (JsonReader reader = JSON.createReader(new StringReader(json))) {
            object = reader.readObject();
        } catch (JsonException | IllegalStateException e) {
            throw new BadInputException("bad-parameter", what + " is not a JSON object: " + e.getMessage(), e);
        }
        if (!(object.get("version") instanceof JsonNumber version) || version.doubleValue() != 1) {
            throw new BadInputException(
                    "bad-parameter", what + " must have \"version\": 1, the one that this taxabatch reads.");
        }
        for (String field : object.keySet()) {
            if (!field.equals("version") && !fields.contains(field)) {
                throw new BadInputException(
                        "bad-parameter",
                        what + " has the unknown field \"" + field + "\". The fields are " + fields + ".");
            }
        }
        return object;
    }
}
