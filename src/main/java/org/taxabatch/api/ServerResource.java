package org.taxabatch.api;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.Metrics;
import org.taxabatch.installation.Installation;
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

    @Inject
    private Installation installation;

    /** An answer that tells a stranger nothing more. */
    public record Health(String status) {}

    @GET
    @PermitAll
    @Path("health")
    @Operation(summary = "Whether the server is alive; needs no login")
    public Health health() {
        return new Health("UP");
    }

    @GET
    @PermitAll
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
    @RolesAllowed(Role.Names.VIEWER)
    @Path("me")
    @Operation(summary = "Show who you are")
    public Users.User me(@Context SecurityContext security) {
        return new Users.User(
                security.getUserPrincipal().getName(),
                Role.highest(security::isUserInRole).orElseThrow().label(),
                null);
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("job-faults")
    @Operation(summary = "List the files in the home's jobs folder that are no jobs, each with the line at fault")
    public List<Catalog.Fault> jobFaults() {
        return installation.catalog().list().faults();
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("metrics")
    @Produces("text/plain; version=0.0.4; charset=utf-8")
    @Operation(summary = "Figures for Prometheus")
    public String metrics() {
        return metrics.scrape();
    }

    @POST
    @RolesAllowed(Role.Names.OPERATOR)
    @Path("checkups")
    @Operation(summary = "Check Java, CUDA, a model and CouchDB; the body holds model parameters")
    @RequestBody(
            required = false,
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public List<Doctor.Finding> checkUp(GivenParameters body) {
        return doctor.examine(body.values());
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("openapi.json")
    @Operation(summary = "This description of the API")
    public Map<String, Object> openApi() {
        return new LinkedHashMap<>(
                ApiDescription.of(installation.catalog().list().jobs()));
    }
}
