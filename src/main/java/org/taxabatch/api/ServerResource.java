package org.taxabatch.api;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.Metrics;
import org.taxabatch.server.Doctor;
import org.taxabatch.server.Role;
import org.taxabatch.server.Users;

@Path("")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class ServerResource {
    @Inject
    private Executions executions;

    @Inject
    private Metrics metrics;

    @Inject
    private Doctor doctor;

    /** An answer that tells a stranger nothing more. */
    public record Health(String status) {}

    @GET
    @Path("health")
    @Operation(summary = "Whether the server is alive; needs no login")
    public Health health() {
        return new Health("UP");
    }

    @GET
    @Path("health/ready")
    @Operation(summary = "Whether the job repository answers; needs no login")
    public Health ready() {
        try {
            executions.countUnfinished();
            return health();
        } catch (IllegalStateException e) {
            throw new WebApplicationException("The job repository does not answer.", e, 503);
        }
    }

    @GET
    @Path("me")
    @Operation(summary = "Show who you are")
    public Users.User me(@Context SecurityContext security) {
        return new Users.User(
                security.getUserPrincipal().getName(),
                Role.highest(security::isUserInRole).orElseThrow().label(),
                null);
    }

    @GET
    @Path("metrics")
    @Produces("text/plain; version=0.0.4; charset=utf-8")
    @Operation(summary = "Figures for Prometheus")
    public String metrics() {
        return metrics.scrape();
    }

    @POST
    @Path("checkups")
    @Operation(summary = "Check Java, CUDA, a model and CouchDB; the body holds model parameters")
    @RequestBody(
            required = false,
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public List<Doctor.Finding> checkUp(InputStream body) throws IOException {
        return doctor.examine(Requests.parameters(Requests.object(body)));
    }

    @GET
    @Path("openapi.json")
    @Operation(summary = "This description of the API")
    public Map<String, Object> openApi() {
        return new LinkedHashMap<>(ApiDescription.DOCUMENT);
    }
}
