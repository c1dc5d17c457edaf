package org.taxabatch.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.ws.rs.WebApplicationException;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.JsonFields;

/** Reads what a request brings, within limits. */
final class Requests {
    static final int LONGEST_PAGE = 1000;
    private static final int LONGEST_BODY = 1 << 20;

    private Requests() {}

    /** An empty body counts as an empty object. */
    static JsonObject object(InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(LONGEST_BODY + 1);
        if (bytes.length > LONGEST_BODY) {
            throw new WebApplicationException("The body is over the limit of 1 MiB.", 413);
        }
        try {
            return bytes.length == 0 ? JsonValue.EMPTY_JSON_OBJECT : JsonFields.parse(new String(bytes, UTF_8));
        } catch (RuntimeException e) {
            throw new BadInputException("bad-request", "The body is not a JSON object. " + e.getMessage(), e);
        }
    }

    static String text(JsonObject body, String name) {
        if (body.get(name) instanceof JsonString text) {
            return text.getString();
        }
        throw new BadInputException("bad-request", "The body needs \"" + name + "\", as a string.");
    }

    static Map<String, String> parameters(JsonObject body) {
        Map<String, String> parameters = new LinkedHashMap<>();
        body.forEach((name, value) -> parameters.put(
                name,
                switch (value.getValueType()) {
                    case STRING -> ((JsonString) value).getString();
                    case NULL -> "";
                    case ARRAY, OBJECT ->
                        throw new BadInputException(
                                "bad-request",
                                "The parameter \"" + name + "\" must be a string, a number or a boolean.");
                    default -> value.toString();
                }));
        return parameters;
    }

    static int limit(int limit) {
        if (limit < 1 || limit > LONGEST_PAGE) {
            throw new BadInputException("bad-request", "limit must be from 1 to " + LONGEST_PAGE + ".");
        }
        return limit;
    }
}
