package org.taxabatch.cli;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.catalog.Statuses;
import org.taxabatch.cli.client.ApiClient;
import org.taxabatch.cli.client.ExecutionText;
import org.taxabatch.cli.client.Follower;
import org.taxabatch.cli.client.RestartToken;
import org.taxabatch.cli.client.Session;
import org.taxabatch.error.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run a job to its end. \"run JOB --help\" lists the job's parameters.")
final class RunCommand extends ClientCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "JOB")
    String job = "";

    @Parameters(index = "1..*", paramLabel = "name=value")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--restart-token",
            paramLabel = "FILE",
            description =
                    "If the file names an unfinished run of this command, go on with that. It is removed on success.")
    @Nullable
    Path tokenFile;

    private @Nullable JobDefinition definition;
    private Map<String, String> parameters = Map.of();

    @Override
    boolean runsJobs() {
        return true;
    }

    @Override
    void printHelp() {
        super.printHelp();
        System.out.println();
        Catalog catalog = Assignments.catalog();
        catalog.find(job).ifPresentOrElse(known -> System.out.print(Assignments.describe(known.definition())), () -> {
            Catalog.Listing listing = catalog.list();
            listing.jobs()
                    .forEach(known -> System.out.printf(
                            "  %-19s %s%n", known.name(), known.definition().description()));
            listing.faults().forEach(fault -> System.out.println("Faulty: " + fault.detail()));
        });
    }

    @Override
    void prepare() {
        Catalog catalog = Assignments.catalog();
        boolean isBuiltIn =
                catalog.builtIn().stream().anyMatch(known -> known.name().equals(job));
        // Another server has jobs of its own, so it is asked for them.
        if (isBuiltIn || job.isEmpty() || server == null || server.isEmpty()) {
            check(catalog.find(job)
                    .orElseThrow(() -> new BadInputException("bad-usage", catalog.whyNot(job)))
                    .definition());
        }
        Signals.hold();
    }

    private void check(JobDefinition found) {
        definition = found;
        parameters = Assignments.check(found, assignments);
    }

    @Override
    int run(Session session) throws IOException, InterruptedException {
        if (definition == null) {
            JsonObject remote = session.once(api -> api.get("/jobs/" + ApiClient.encode(job)));
            check(new JobDefinition(
                    job,
                    remote.getString("description"),
                    remote.getJsonArray("parameters")
                            .getValuesAs((JsonObject each) -> Parameter.of(each.getString("name"), each))));
        }
        try {
            return runToEnd(session, requireNonNull(definition));
        } catch (ApiClient.Rejection e) {
            // Another job is writing the output. That passes, so a scheduler should try again.
            throw e.status() == 409 ? new Exit(Exit.FAILED, String.valueOf(e.getMessage())) : e;
        }
    }

    private int runToEnd(Session session, JobDefinition known) throws IOException, InterruptedException {
        if (tokenFile == null) {
            return follow(
                    session, launch(session, job, parameters, UUID.randomUUID().toString()));
        }
        RestartToken token = RestartToken.open(tokenFile, known, parameters);

        JsonObject execution;
        try {
            execution = launch(session, job, parameters, token.key());
        } catch (ApiClient.Rejection e) {
            if (e.status() != 409 || !token.isOld()) {
                throw e;
            }
            // The same words can mean other files by now, as when a link has moved.
            token = RestartToken.fresh(tokenFile, token.request());
            execution = launch(session, job, parameters, token.key());
        }
        String status = execution.getString("status");
        if (token.isOld() && Statuses.RESTARTABLE.contains(status)) {
            Map<String, String> changes = new HashMap<>(parameters);
            changes.keySet().retainAll(known.changeableAtRestart());
            String path = "/executions/" + ExecutionText.id(execution) + "/restart";
            execution = session.once(api -> api.post(path, changes));
        } else if (token.isOld() && !Follower.isUnfinished(execution)) {
            token = RestartToken.fresh(tokenFile, token.request());
            execution = launch(session, job, parameters, token.key());
        }
        token.save(execution.getJsonNumber("id"));
        int exitCode = follow(session, execution);
        if (exitCode == Exit.COMPLETED) {
            Files.deleteIfExists(tokenFile);
        }
        return exitCode;
    }

    /** With the key of an earlier launch, returns the latest execution of that job. */
    static JsonObject launch(Session session, String job, Map<String, String> parameters, String key)
            throws IOException, InterruptedException {
        return session.patiently(api -> api.post("/jobs/" + job + "/executions", parameters, "Idempotency-Key", key));
    }
}
