package org.taxabatch.api.icu;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Gives every error the protocol's body. It is no {@code @Provider}, so that scanning keeps it out of the API. */
public class IcuErrors implements ExceptionMapper<Exception> {
    private static final Logger LOG = Logger.getLogger(IcuErrors.class.getName());

    @Override
    public Response toResponse(Exception failure) {
        if (failure instanceof IcuRefusal refusal) {
            return error(Response.status(refusal.status()), refusal.code(), String.valueOf(refusal.getMessage()));
        }
        if (failure instanceof WebApplicationException web) {
            Response response = web.getResponse();
            return error(
                    Response.fromResponse(response),
                    "HTTP_" + response.getStatus(),
                    response.getStatusInfo().getReasonPhrase()
                            + ". POST up to 10 MiB of JSON to /transliterate, /normalize, /transform or /case-mapping,"
                            + " or GET /health, /supported-operations or /cache-stats.");
        }
        LOG.log(Level.SEVERE, "An ICU request failed", failure);
        return error(Response.serverError(), "INTERNAL_ERROR", "The request failed. The server's log has the cause.");
    }

    private static Response error(Response.ResponseBuilder response, String code, String detail) {
        return IcuJson.answer(
                response,
                IcuJson.object()
                        .put("detail", detail)
                        .put("error_code", code)
                        .put(
                                "timestamp",
                                Instant.now().truncatedTo(ChronoUnit.MILLIS).toString()));
    }
}
