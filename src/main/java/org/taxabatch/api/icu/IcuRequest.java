package org.taxabatch.api.icu;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonParser;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** The body of a request, checked field by field so that an error can name the field. */
record IcuRequest(JsonObject body) {
    private static final int MAX_TEXTS = 1_000;

    static IcuRequest parse(byte[] bytes) {
        String text;
        try {
            text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw invalid("The body is not UTF-8. Encode it so, or escape what is not ASCII.");
        }
        try (JsonParser parser =
                IcuJson.PROVIDER.createParser(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text))) {
            parser.next();
            JsonObject body = parser.getObject();
            if (parser.hasNext()) {
                throw new IllegalStateException("more follows the object");
            }
            return new IcuRequest(body);
        } catch (RuntimeException e) {
            throw invalid(
                    "The body is not one JSON object. Send one such as {\"texts\": [\"Café\"], \"form\": \"NFC\"}.");
        }
    }

    List<String> texts() {
        if (body.get("texts") instanceof JsonArray texts
                && !texts.isEmpty()
                && texts.size() <= MAX_TEXTS
                && texts.stream().allMatch(JsonString.class::isInstance)) {
            return texts.getValuesAs(JsonString::getString);
        }
        throw invalid("\"texts\" must be a list of 1 to 1,000 strings.");
    }

    String string(String field) {
        if (body.get(field) instanceof JsonString value && !value.getString().isEmpty()) {
            return value.getString();
        }
        throw invalid("\"" + field + "\" must be a string that is not empty.");
    }

    String string(String field, String fallback) {
        return isAbsent(field) || body.getString(field, "?").isEmpty() ? fallback : string(field);
    }

    String oneOf(String field, List<String> choices) {
        return choices.stream()
                .filter(body.getString(field, "")::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> invalid("\"" + field + "\" must be one of " + String.join(", ", choices) + "."));
    }

    boolean flag(String field) {
        if (JsonValue.TRUE.equals(body.get(field))) {
            return true;
        }
        if (isAbsent(field) || JsonValue.FALSE.equals(body.get(field))) {
            return false;
        }
        throw invalid("\"" + field + "\" must be true or false.");
    }

    private boolean isAbsent(String field) {
        return !body.containsKey(field) || body.isNull(field);
    }

    private static IcuRefusal invalid(String detail) {
        return new IcuRefusal(422, "VALIDATION_ERROR", detail);
    }
}
