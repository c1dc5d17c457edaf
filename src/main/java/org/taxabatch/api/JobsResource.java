package org.taxabatch.api;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.JobPlan;
import org.taxabatch.error.BadInputException;
import org.taxabatch.execution.Execution;
import org.taxabatch.installation.Installation;
import org.taxabatch.launch.JobControl;
import org.taxabatch.server.Role;

@Path("jobs")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class JobsResource {
    private static final int LONGEST_KEY = 255;

    @Inject
    private JobControl control;

    @Inject
    private Installation installation;

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "List the jobs and their parameters")
    public List<JobDefinition> list() {
        return installation.catalog().list().jobs().stream()
                .map(JobPlan::definition)
                .toList();
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("{name}")
    @Operation(summary = "Show a job and its parameters")
    public JobDefinition job(@PathParam("name") String name) {
        return plan(name).definition();
    }

    @POST
    @RolesAllowed(Role.Names.OPERATOR)
    @Path("{name}/executions")
    @Operation(summary = "Launch a job")
    @RequestBody(
            required = false,
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    @APIResponse(
            responseCode = "201",
            description = "Launched",
            content = @Content(schema = @Schema(implementation = Execution.class)))
    @APIResponse(
            responseCode = "200",
            description = "Launched before with this Idempotency-Key",
            content = @Content(schema = @Schema(implementation = Execution.class)))
    public Response launch(
            @PathParam("name") String name,
            @HeaderParam("Idempotency-Key") @Nullable String key,
            @Context SecurityContext security,
            GivenParameters body) {
        if (key != null && (key.isBlank() || key.length() > LONGEST_KEY)) {
            throw new BadInputException("bad-request", "An Idempotency-Key has 1 to " + LONGEST_KEY + " characters.");
        }
        JobControl.Launch launch = control.start(
                plan(name), body.values(), security.getUserPrincipal().getName(), key);
        return ExecutionsResource.located(launch.repeated() ? 200 : 201, launch.execution());
    }

    private JobPlan plan(String name) {
        Catalog catalog = installation.catalog();
        return catalog.find(name).orElseThrow(() -> new NotFoundException(catalog.whyNot(name)));
    }
}
