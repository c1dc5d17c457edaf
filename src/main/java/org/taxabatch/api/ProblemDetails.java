package org.taxabatch.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JsonFields;

/**
 * An error, as RFC 9457 has it.
 *
 * @param code names the kind of a bad input
 */
public record ProblemDetails(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String code) {
    static final String MEDIA_TYPE = "application/problem+json";

    static ProblemDetails of(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        return new ProblemDetails(
                "about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail, null);
    }

    ProblemDetails withCode(String kind) {
        return new ProblemDetails(type, title, status, detail, kind);
    }

    JsonObjectBuilder json() {
        JsonObjectBuilder json = JsonFields.JSON.createObjectBuilder(
                Map.of("type", type, "title", title, "status", status, "detail", detail));
        return code == null ? json : json.add("code", code);
    }

    Response.ResponseBuilder response() {
        return Response.status(status)
                .type(MEDIA_TYPE)
                .entity(json().build().toString().getBytes(UTF_8));
    }
}
