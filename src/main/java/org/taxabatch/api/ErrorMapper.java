package org.taxabatch.api;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;

/** Turns every failure into problem details. Stack traces go to the server's log only. */
public class ErrorMapper implements ExceptionMapper<Throwable> {
    private static final Logger LOG = Logger.getLogger(ErrorMapper.class.getName());

    @Override
    public Response toResponse(Throwable failure) {
        ProblemDetails problem = describe(failure);
        Response.ResponseBuilder response = problem.response();
        if (failure instanceof WebApplicationException refused) {
            response.header("Allow", refused.getResponse().getHeaderString("Allow"));
        }
        return response.header("Retry-After", problem.status() == 429 ? 10 : null)
                .build();
    }

    private static ProblemDetails describe(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        Throwable cause = failure.getCause();
        if (failure instanceof Refusal refusal) {
            int status = switch (refusal.reason()) {
                case NOT_FOUND -> 404;
                case CONFLICT -> 409;
                case BUSY -> 429;
            };
            return ProblemDetails.of(status, message);
        }
        if (failure instanceof WebApplicationException refused) {
            int status = refused.getResponse().getStatus();
            if (cause instanceof NumberFormatException) {
                return ProblemDetails.of(400, "A number in the path or query is not a whole number, or too large.");
            }
            return ProblemDetails.of(
                    status,
                    message.startsWith("RESTEASY")
                            ? "No route takes this request. /api/openapi.json lists them."
                            : message);
        }
        if (failure instanceof BadInputException bad) {
            return ProblemDetails.of(400, message).withCode(bad.code());
        }
        if (cause != null && failure instanceof CompletionException) {
            return describe(cause);
        }
        LOG.log(Level.WARNING, "A request failed", failure);
        boolean outage = failure instanceof IllegalStateException || failure instanceof UncheckedIOException;
        return outage
                ? ProblemDetails.of(503, message)
                : ProblemDetails.of(500, "The server failed. Its log has the cause.");
    }
}
