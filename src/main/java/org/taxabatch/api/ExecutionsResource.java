package org.taxabatch.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.Resource;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.File;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Statuses;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.Execution;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.Journal;
import org.taxabatch.execution.Outputs;
import org.taxabatch.installation.Installation;
import org.taxabatch.launch.JobControl;
import org.taxabatch.server.Role;

@Path("executions")
@Produces(MediaType.APPLICATION_JSON)
@Dependent
public class ExecutionsResource {
    private static final int LONGEST_WAIT = 600;

    @Inject
    private JobControl control;

    @Inject
    private Executions executions;

    @Inject
    private Journal journal;

    @Inject
    private Installation installation;

    @Resource
    private ManagedScheduledExecutorService scheduler;

    /** How many job instances were removed. */
    public record Purged(int purged) {}

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Operation(summary = "List executions, the newest first")
    public Page<Execution> list(
            @QueryParam("job") @DefaultValue("") String job,
            @QueryParam("status") @DefaultValue("") String status,
            @QueryParam("after") @Nullable Long after,
            @QueryParam("limit") @DefaultValue("50") int limit) {
        String wanted = status.toUpperCase(Locale.ROOT);
        if (!wanted.isEmpty() && !Statuses.ALL.contains(wanted)) {
            throw new BadInputException(
                    "bad-request", "status must be one of: " + String.join(", ", Statuses.ALL) + ".");
        }
        // A job whose file is gone still has its executions.
        if (!job.isEmpty()
                && installation.catalog().find(job).isEmpty()
                && executions.list(job, "", Long.MAX_VALUE, 1).isEmpty()) {
            throw new BadInputException("bad-request", installation.catalog().whyNot(job));
        }
        return Page.of(
                limit,
                count -> executions.list(job, wanted, requireNonNullElse(after, Long.MAX_VALUE), count),
                Execution::id);
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("{id}")
    @Operation(summary = "Show an execution, after waiting up to `wait` seconds for its end")
    public CompletionStage<Execution> show(
            @PathParam("id") long id,
            @QueryParam("wait") @Schema(minimum = "0", maximum = "600") @DefaultValue("0") int seconds) {
        if (seconds < 0 || seconds > LONGEST_WAIT) {
            throw new BadInputException("bad-request", "wait must be from 0 to " + LONGEST_WAIT + " seconds.");
        }
        CompletableFuture<Execution> answer = new CompletableFuture<>();
        poll(id, Instant.now().plusSeconds(seconds), answer);
        return answer;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // poll completes the answer, whatever happens
    private void poll(long id, Instant deadline, CompletableFuture<Execution> answer) {
        try {
            Execution execution = control.get(id);
            if (execution.unfinished() && Instant.now().isBefore(deadline)) {
                scheduler.schedule(() -> poll(id, deadline, answer), 100, TimeUnit.MILLISECONDS);
            } else {
                answer.complete(execution);
            }
        } catch (RuntimeException e) {
            answer.completeExceptionally(e);
        }
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("{id}/log")
    @Operation(summary = "Read an execution's log")
    public Page<Journal.LogLine> log(
            @PathParam("id") long id,
            @QueryParam("after") @DefaultValue("0") long after,
            @QueryParam("limit") @DefaultValue("1000") int limit) {
        long execution = control.get(id).id();
        return Page.of(limit, count -> journal.lines(execution, after, count), Journal.LogLine::id);
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("{id}/problems")
    @Operation(summary = "List the items that gave no clean result, over all attempts at the job")
    public Page<Journal.RecordedProblem> problems(
            @PathParam("id") long id,
            @QueryParam("cause") @DefaultValue("") String cause,
            @QueryParam("after") @DefaultValue("0") long after,
            @QueryParam("limit") @DefaultValue("100") int limit) {
        long instance = control.get(id).instance();
        return Page.of(limit, count -> journal.problems(instance, cause, after, count), Journal.RecordedProblem::id);
    }

    @GET
    @RolesAllowed(Role.Names.VIEWER)
    @Path("{id}/output")
    @Produces(MediaType.WILDCARD)
    @Operation(summary = "Download the file that a completed execution wrote; `step` chooses among several")
    @APIResponse(
            responseCode = "200",
            description = "The file, unless it has changed since",
            content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    public Response output(@PathParam("id") long id, @QueryParam("step") @Nullable String step) {
        Execution execution = control.get(id);
        if (!execution.status().equals("COMPLETED")) {
            throw new Refusal(
                    Refusal.Reason.CONFLICT,
                    "Execution " + id + " is " + execution.status() + ", so it has no output.");
        }
        Outputs.Output output = execution.outputs().stream()
                .filter(each -> step == null || each.step().equals(step))
                .findFirst()
                .orElseThrow(() -> new NotFoundException(
                        "Execution " + id + " writes no file" + (step == null ? "." : " in that step.")));
        File file = installation.roots().resolve(output.path()).toFile();
        if (!file.isFile()) {
            throw new NotFoundException(output.path() + " is a folder, or is no longer there.");
        }
        if (!journal.outputs().isUnchanged(execution.instance(), output)) {
            throw new WebApplicationException(
                    output.path() + " has been replaced or changed since execution " + id
                            + " wrote it. Download a later execution's, or run the job again.",
                    410);
        }
        return Response.ok(file, MediaType.APPLICATION_OCTET_STREAM)
                .header(
                        "Content-Disposition",
                        "attachment; filename*=UTF-8''"
                                + URLEncoder.encode(file.getName(), UTF_8)
                                        .replace("+", "%20")
                                        .replace("*", "%2A"))
                .build();
    }

    @POST
    @RolesAllowed(Role.Names.OPERATOR)
    @Path("{id}/stop")
    @Operation(summary = "Ask an execution to stop")
    public Execution stop(@PathParam("id") long id) {
        return control.stop(id);
    }

    @POST
    @RolesAllowed(Role.Names.OPERATOR)
    @Path("{id}/restart")
    @Operation(summary = "Go on with a failed or stopped job; the body may change the parameters that are restartable")
    @RequestBody(
            required = false,
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    @APIResponse(
            responseCode = "201",
            description = "The new execution",
            content = @Content(schema = @Schema(implementation = Execution.class)))
    public Response restart(@PathParam("id") long id, @Context SecurityContext security, GivenParameters body) {
        return located(
                201,
                control.restart(id, body.values(), security.getUserPrincipal().getName()));
    }

    @POST
    @RolesAllowed(Role.Names.OPERATOR)
    @Path("{id}/abandon")
    @Operation(summary = "Give up a failed or stopped job, and remove its staged rows")
    public Execution abandon(@PathParam("id") long id) {
        return control.abandon(id);
    }

    @DELETE
    @RolesAllowed(Role.Names.ADMIN)
    @Path("{id}")
    @Operation(summary = "Purge an ended job with all its attempts")
    public void purge(@PathParam("id") long id) {
        control.purge(id);
    }

    @DELETE
    @RolesAllowed(Role.Names.ADMIN)
    @Operation(summary = "Purge the jobs that ended more than `olderThanDays` days ago")
    public Purged purgeOld(
            @QueryParam("olderThanDays") @Schema(minimum = "0", maximum = "36500") @Nullable Integer days) {
        if (days == null || days < 0 || days > 36_500) {
            throw new BadInputException("bad-request", "Give olderThanDays, from 0 to 36500.");
        }
        return new Purged(control.purgeEndedBefore(Instant.now().minus(Duration.ofDays(days))));
    }

    static Response located(int status, Execution execution) {
        return Response.status(status)
                .header("Location", "/api/executions/" + execution.id())
                .entity(execution)
                .build();
    }
}
