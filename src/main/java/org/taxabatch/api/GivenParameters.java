package org.taxabatch.api;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbTypeDeserializer;
import jakarta.json.bind.serializer.DeserializationContext;
import jakarta.json.bind.serializer.JsonbDeserializer;
import jakarta.json.stream.JsonParser;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import org.taxabatch.error.BadInputException;

/** The parameters of a job in a request: a JSON object of strings, numbers and booleans. Null stands for no value. */
@JsonbTypeDeserializer(GivenParameters.Deserializer.class)
public record GivenParameters(Map<String, String> values) {
    /** Keeps each number as it was written. */
    public static class Deserializer implements JsonbDeserializer<GivenParameters> {
        @Override
        public GivenParameters deserialize(JsonParser parser, DeserializationContext context, Type type) {
            if (!(parser.getValue() instanceof JsonObject given)) {
                throw new BadInputException("bad-request", "The parameters must be an object.");
            }
            Map<String, String> values = new LinkedHashMap<>();
            given.forEach((name, value) -> values.put(name, text(name, value)));
            return new GivenParameters(values);
        }

        private static String text(String name, JsonValue value) {
            return switch (value.getValueType()) {
                case STRING -> ((JsonString) value).getString();
                case NULL -> "";
                case ARRAY, OBJECT ->
                    throw new BadInputException(
                            "bad-request", "The parameter \"" + name + "\" must be a string, a number or a boolean.");
                default -> value.toString();
            };
        }
    }
}
