package org.taxabatch.launch;

import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.error.Refusal.Reason.BUSY;
import static org.taxabatch.error.Refusal.Reason.CONFLICT;
import static org.taxabatch.error.Refusal.Reason.NOT_FOUND;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.JobPlan;
import org.taxabatch.catalog.Statuses;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.Arguments;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Execution;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.installation.Settings;
import org.taxabatch.table.StagedTable;
import org.taxabatch.taxon.Sha256;

/** Starts, stops, restarts and removes executions, one request at a time. */
@OnePerServer
public class JobControl {

    private final BatchEngine engine;
    private final Aftermath aftermath;
    private final Executions executions;
    private final JobChecks checks;
    private final JobDatabase database;
    private final Installation installation;
    private final CoordinatorLock claim;
    private final int mostUnfinished;

    @Inject
    JobControl(
            BatchEngine engine,
            Aftermath aftermath,
            Executions executions,
            JobChecks checks,
            JobDatabase database,
            Installation installation,
            CoordinatorLock claim,
            Settings settings) {
        this.engine = engine;
        this.aftermath = aftermath;
        this.executions = executions;
        this.checks = checks;
        this.database = database;
        this.installation = installation;
        this.claim = claim;
        mostUnfinished = settings.number("TAXABATCH_MAX_JOBS", 32);
    }

    /**
     * The answer to a launch.
     *
     * @param repeated whether an earlier launch with the same key had started it
     */
    public record Launch(Execution execution, boolean repeated) {}

    public synchronized Launch start(
            JobPlan plan, Map<String, String> given, String user, @Nullable String idempotencyKey) {
        CheckedJob job = checks.check(plan, given);
        return database.inTurn(() -> start(job, user, idempotencyKey));
    }

    private Launch start(CheckedJob job, String user, @Nullable String idempotencyKey) {
        Properties properties = new Properties();
        if (idempotencyKey != null) {
            String key = Sha256.hex(user + ":" + idempotencyKey);
            Executions.Row earlier = executions.launchedWith(key).orElse(null);
            if (earlier != null) {
                JobDefinition definition = job.plan().definition();
                if (!earlier.job().equals(definition.name())
                        || !definition
                                .shaping(earlier.arguments().declared())
                                .equals(definition.shaping(job.parameters()))) {
                    throw new Refusal(
                            CONFLICT,
                            "This Idempotency-Key launched execution " + earlier.id()
                                    + " with other parameters. Use a new key.");
                }
                return new Launch(get(earlier.id()), true);
            }
            properties.setProperty(Arguments.IDEMPOTENCY, key);
        }
        admit(job);
        properties.putAll(job.parameters());
        properties.putAll(Map.of(
                Arguments.RUN,
                UUID.randomUUID().toString(),
                Arguments.NODE,
                claim.confirm(),
                Arguments.HOME,
                installation.homeId(),
                Arguments.USER,
                user));
        return new Launch(get(engine.start(job, properties)), false);
    }

    public Execution restart(long id, Map<String, String> changes, String user) {
        return restart(id, changes, user, 0);
    }

    synchronized Execution restart(long id, Map<String, String> changes, String user, int recoveries) {
        return database.inTurn(() -> restartInTurn(id, changes, user, recoveries));
    }

    private Execution restartInTurn(long id, Map<String, String> changes, String user, int recoveries) {
        Execution execution = latest(id);
        if (!Statuses.RESTARTABLE.contains(execution.status())) {
            throw new Refusal(
                    CONFLICT,
                    "Execution " + id + " is " + execution.status()
                            + ". Only a failed or stopped one can be restarted.");
        }
        Catalog catalog = installation.catalog();
        JobPlan plan =
                catalog.find(execution.job()).orElseThrow(() -> new Refusal(CONFLICT, catalog.whyNot(execution.job())));
        List<String> changeable = plan.definition().changeableAtRestart();
        if (!changeable.containsAll(changes.keySet())) {
            throw new BadInputException(
                    "bad-parameter",
                    "A restart may change only " + String.join(", ", changeable) + ". Start a new job for the rest.");
        }
        Executions.Row row = executions.row(id).orElseThrow();
        foreignStore(row).ifPresent(store -> {
            throw new Refusal(
                    CONFLICT,
                    "Execution " + id + " uses " + store
                            + " in another server's home. Restart it there. Only a job on CouchDB or on files can move.");
        });
        Map<String, String> given = new HashMap<>(execution.parameters());
        given.putAll(changes);
        CheckedJob job = checks.check(plan, given);
        admit(job);
        Properties properties = new Properties();
        properties.putAll(row.arguments().values());
        // JBeret keeps the earlier value of whatever is left out.
        changes.keySet().forEach(name -> properties.put(name, ""));
        properties.putAll(job.parameters());
        properties.putAll(Map.of(
                Arguments.NODE,
                claim.confirm(),
                Arguments.USER,
                user,
                Arguments.RECOVERIES,
                String.valueOf(recoveries)));
        executions.carryCheckpointsForward(row.instance());
        return get(engine.restart(id, job, properties));
    }

    public Execution stop(long id) {
        Execution execution = get(id);
        if (!execution.unfinished()) {
            throw new Refusal(CONFLICT, "Execution " + id + " is not running: it is " + execution.status() + ".");
        }
        if (executions.row(id).filter(row -> claim.covers(row.arguments())).isPresent()) {
            aftermath.stopRequested(id);
            engine.stop(id);
        }
        // JBeret notes the request in memory only. This is also how it reaches another server's job.
        database.execute(
                "UPDATE job_execution SET batchstatus = 'STOPPING' WHERE jobexecutionid = ? AND batchstatus IN ('STARTING', 'STARTED')",
                id);
        return get(id);
    }

    public synchronized Execution abandon(long id) {
        return database.inTurn(() -> abandonInTurn(id));
    }

    private Execution abandonInTurn(long id) {
        Execution execution = ended(latest(id));
        if (execution.status().equals("COMPLETED")) {
            throw new Refusal(CONFLICT, "Execution " + id + " has completed, so there is nothing to abandon.");
        }
        engine.abandon(id);
        executions.row(id).ifPresent(this::discardWork);
        return get(id);
    }

    /** Removes all executions of the job instance, with their logs and problems. Outputs stay. */
    public synchronized void purge(long id) {
        database.inTurn(() -> {
            Execution latest = ended(get(requireNonNullElse(get(id).restartedAs(), id)));
            executions.row(latest.id()).ifPresent(this::remove);
            return latest;
        });
    }

    public synchronized int purgeEndedBefore(Instant time) {
        return database.inTurn(() -> {
            List<Executions.Row> old = executions.endedBefore(time);
            old.forEach(this::remove);
            return old.size();
        });
    }

    public Execution get(long id) {
        return executions.find(id).orElseThrow(() -> new Refusal(NOT_FOUND, "There is no execution " + id + "."));
    }

    /** An embedded store of the job that lies in another server's home. One of that name here would hold other taxa. */
    Optional<String> foreignStore(Executions.Row row) {
        boolean elsewhere =
                database.isShared() && !row.arguments().text(Arguments.HOME).equals(installation.homeId());
        return checks.stores(row.job(), row.arguments().values()).stream()
                .filter(store -> elsewhere && !Locations.isCouchDb(store))
                .findFirst();
    }

    private void remove(Executions.Row row) {
        discardWork(row);
        database.execute("DELETE FROM job_instance WHERE jobinstanceid = ?", row.instance());
    }

    private void discardWork(Executions.Row row) {
        new SeenTaxa(database, row.instance()).forget();
        if (row.status().equals("COMPLETED")) {
            return;
        }
        for (Path output : checks.outputs(row.job(), row.arguments().values())) {
            try {
                StagedTable.discard(output, row.arguments().text(Arguments.RUN));
            } catch (IOException e) {
                throw new UncheckedIOException("The rows staged for " + output + " cannot be removed: " + e, e);
            }
        }
    }

    private void admit(CheckedJob job) {
        List<Executions.Row> unfinished = executions.unfinished();
        if (unfinished.size() >= mostUnfinished) {
            throw new Refusal(
                    BUSY,
                    mostUnfinished
                            + " jobs are running or waiting, which is the limit (TAXABATCH_MAX_JOBS). Try again later.");
        }
        List<Path> outputs = checks.outputs(job.plan().name(), job.parameters());
        for (Executions.Row other : unfinished) {
            for (Path output : checks.outputs(other.job(), other.arguments().values())) {
                if (outputs.contains(output)) {
                    throw new Refusal(
                            CONFLICT,
                            "Execution " + other.id() + " is writing " + output
                                    + ". Wait for it, stop it, or give another output.");
                }
            }
        }
    }

    private Execution latest(long id) {
        Execution execution = get(id);
        if (execution.restartedAs() != null) {
            throw new Refusal(
                    CONFLICT, "Execution " + id + " was restarted as " + execution.restartedAs() + ". Use that one.");
        }
        return execution;
    }

    private static Execution ended(Execution execution) {
        if (execution.unfinished()) {
            throw new Refusal(CONFLICT, "Execution " + execution.id() + " is still running. Stop it first.");
        }
        return execution;
    }
}
