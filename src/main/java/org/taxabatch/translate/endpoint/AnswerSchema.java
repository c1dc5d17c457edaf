package org.taxabatch.translate.endpoint;

import jakarta.json.JsonObject;
import jakarta.json.spi.JsonProvider;

/** The JSON schema of an answer: structures, whose keys hold values or parts. */
final class AnswerSchema {
    private static final JsonProvider JSON = JsonProvider.provider();
    // Spelled out to a fixed depth, since servers differ in what they make of $ref and propertyNames.
    static final JsonObject FEATURES = objectOf(objectOf(valuesOr(objectOf(valuesOr(objectOf(values()))))));

    private AnswerSchema() {}

    private static JsonObject objectOf(JsonObject member) {
        return JSON.createObjectBuilder()
                .add("type", "object")
                .add("additionalProperties", member)
                .build();
    }

    private static JsonObject valuesOr(JsonObject part) {
        return JSON.createObjectBuilder()
                .add("anyOf", JSON.createArrayBuilder().add(values()).add(part))
                .build();
    }

    private static JsonObject values() {
        return JSON.createObjectBuilder()
                .add("type", "array")
                .add("items", JSON.createObjectBuilder().add("type", "string"))
                .build();
    }
}
