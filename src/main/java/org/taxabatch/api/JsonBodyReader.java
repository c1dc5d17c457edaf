package org.taxabatch.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.Priority;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.JsonFields;

/**
 * Reads a request's body into a record with JSON-B. Unlike RESTEasy's own reader it has a limit, takes JSON whatever
 * its stated type (as {@code curl -d} sends it), takes no body for an empty object, and holds the body to the record's
 * {@code @Schema}.
 */
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
@Priority(1)
public class JsonBodyReader implements MessageBodyReader<Record> {
    private static final int LONGEST_BODY = 1 << 20;
    private static final Jsonb JSONB = JsonbBuilder.create();

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType mediaType) {
        return type.isRecord();
    }

    @Override
    public Record readFrom(
            Class<Record> type,
            Type generic,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        return read(type, body);
    }

    static <T extends Record> T read(Class<T> type, InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(LONGEST_BODY + 1);
        if (bytes.length > LONGEST_BODY) {
            throw new WebApplicationException("The body is over the limit of 1 MiB.", 413);
        }
        JsonObject json = parse(bytes);
        checkFields(type, json);
        try {
            return JSONB.fromJson(json.toString(), type);
        } catch (JsonbException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException bad) {
                    throw bad;
                }
            }
            throw new BadInputException(
                    "bad-request", "A field of the body is of the wrong type. /api/openapi.json describes them.", e);
        }
    }

    private static JsonObject parse(byte[] bytes) {
        try {
            return bytes.length == 0 ? JsonValue.EMPTY_JSON_OBJECT : JsonFields.parse(new String(bytes, UTF_8));
        } catch (RuntimeException e) {
            throw new BadInputException("bad-request", "The body is not a JSON object. " + e.getMessage(), e);
        }
    }

    private static void checkFields(Class<?> type, JsonObject json) {
        List<String> names = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        Schema whole = type.getAnnotation(Schema.class);
        if (whole != null && whole.additionalProperties() == Schema.False.class && !names.containsAll(json.keySet())) {
            throw new BadInputException(
                    "bad-request", "The body may hold only \"" + String.join("\" and \"", names) + "\".");
        }
        for (RecordComponent field : type.getRecordComponents()) {
            Schema schema = field.getAccessor().getAnnotation(Schema.class);
            JsonValue value = json.getOrDefault(field.getName(), JsonValue.NULL);
            boolean isText = field.getType() == String.class;
            if (schema != null
                    && schema.required()
                    && (isText ? !(value instanceof JsonString) : value.equals(JsonValue.NULL))) {
                throw new BadInputException(
                        "bad-request", "The body needs \"" + field.getName() + (isText ? "\", as a string." : "\"."));
            }
        }
    }
}
