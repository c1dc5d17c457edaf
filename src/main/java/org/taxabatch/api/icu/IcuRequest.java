package org.taxabatch.api.icu;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.WebApplicationException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.taxabatch.api.AccessFilter;

/** The body of a request, checked field by field so that an error can name the field. */
record IcuRequest(JsonNode body) {
    private static final int MAX_TEXTS = 1_000;
    private static final String NO_OBJECT =
            "The body is not one JSON object. Send one such as {\"texts\": [\"Café\"], \"form\": \"NFC\"}.";

    static IcuRequest parse(InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(AccessFilter.LONGEST_BODY + 1);
        if (bytes.length > AccessFilter.LONGEST_BODY) {
            throw new WebApplicationException(413);
        }
        return parse(bytes);
    }

    private static IcuRequest parse(byte[] bytes) {
        CharBuffer text;
        try {
            text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
        } catch (CharacterCodingException e) {
            throw invalid("The body is not UTF-8. Encode it so, or escape what is not ASCII.");
        }
        int start = text.hasRemaining() && text.get(0) == '\uFEFF' ? 1 : 0;
        try (JsonParser parser = IcuJson.MAPPER.createParser(text.array(), start, text.limit() - start)) {
            JsonNode body = IcuJson.MAPPER.readTree(parser);
            if (body instanceof ObjectNode) {
                return new IcuRequest(body);
            }
            throw invalid(NO_OBJECT);
        } catch (IOException e) {
            throw invalid(NO_OBJECT);
        }
    }

    List<String> texts() {
        JsonNode texts = body.path("texts");
        if (texts.isArray()
                && !texts.isEmpty()
                && texts.size() <= MAX_TEXTS
                && texts.valueStream().allMatch(JsonNode::isTextual)) {
            return texts.valueStream().map(JsonNode::textValue).toList();
        }
        throw invalid("\"texts\" must be a list of 1 to 1,000 strings.");
    }

    String string(String field) {
        JsonNode value = body.path(field);
        if (value.isTextual() && !value.textValue().isEmpty()) {
            return value.textValue();
        }
        throw invalid("\"" + field + "\" must be a string that is not empty.");
    }

    String string(String field, String fallback) {
        return !body.hasNonNull(field) || "".equals(body.path(field).textValue()) ? fallback : string(field);
    }

    String oneOf(String field, List<String> choices) {
        return choices.stream()
                .filter(body.path(field).asText()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> invalid("\"" + field + "\" must be one of " + String.join(", ", choices) + "."));
    }

    boolean flag(String field) {
        if (!body.hasNonNull(field) || body.path(field).isBoolean()) {
            return body.path(field).booleanValue();
        }
        throw invalid("\"" + field + "\" must be true or false.");
    }

    private static IcuRefusal invalid(String detail) {
        return new IcuRefusal(422, "VALIDATION_ERROR", detail);
    }
}
