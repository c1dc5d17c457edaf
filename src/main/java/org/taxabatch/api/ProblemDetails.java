package org.taxabatch.api;

import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.taxabatch.store.JsonFields;

/** An error, as RFC 9457 has it. */
public record ProblemDetails(String type, String title, int status, String detail) {
    static final String MEDIA_TYPE = "application/problem+json";

    static ProblemDetails of(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        return new ProblemDetails("about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail);
    }

    JsonObjectBuilder json() {
        return JsonFields.JSON.createObjectBuilder(
                Map.of("type", type, "title", title, "status", status, "detail", detail));
    }
}
