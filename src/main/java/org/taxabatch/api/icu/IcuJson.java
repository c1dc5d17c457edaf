package org.taxabatch.api.icu;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObjectBuilder;
import jakarta.json.spi.JsonProvider;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** Builds the service's answers, which are JSON whatever the client says it accepts. */
final class IcuJson {
    static final JsonProvider PROVIDER = JsonProvider.provider();

    private IcuJson() {}

    static JsonObjectBuilder object() {
        return PROVIDER.createObjectBuilder();
    }

    static Response answer(Response.ResponseBuilder response, JsonObjectBuilder body) {
        byte[] bytes = body.build().toString().getBytes(UTF_8);
        // Without a length the answer goes out in chunks, which Python's clients read more slowly.
        return response.type(MediaType.APPLICATION_JSON_TYPE)
                .header(HttpHeaders.CONTENT_LENGTH, bytes.length)
                .entity(bytes)
                .build();
    }
}
