package org.taxabatch.launch;

import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.catalog.JobDefinition.RESTART_MAY_CHANGE;
import static org.taxabatch.error.Refusal.Reason.BUSY;
import static org.taxabatch.error.Refusal.Reason.CONFLICT;
import static org.taxabatch.error.Refusal.Reason.NOT_FOUND;

import jakarta.batch.operations.JobExecutionNotRunningException;
import jakarta.batch.operations.JobOperator;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.TableOutput;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.catalog.JobDefinition;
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
import org.taxabatch.installation.Settings;
import org.taxabatch.taxon.Sha256;

/** Starts, stops, restarts and removes executions, one request at a time. */
@Singleton
public class JobControl {

    private final JobOperator operator = BatchRuntime.getJobOperator();
    private final Executions executions;
    private final ArgumentChecks checks;
    private final JobDatabase database;
    private final Installation installation;
    private final CoordinatorLock claim;
    private final int mostUnfinished;

    @Inject
    JobControl(
            Executions executions,
            ArgumentChecks checks,
            JobDatabase database,
            Installation installation,
            CoordinatorLock claim,
            Settings settings) {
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
            JobDefinition job, Map<String, String> given, String user, @Nullable String idempotencyKey) {
        Arguments arguments = checks.check(job, given);
        return database.inTurn(() -> start(job, arguments, user, idempotencyKey));
    }

    private Launch start(JobDefinition job, Arguments arguments, String user, @Nullable String idempotencyKey) {
        Properties properties = new Properties();
        if (idempotencyKey != null) {
            String key = Sha256.hex(user + ":" + idempotencyKey);
            Executions.Row earlier = executions.launchedWith(key).orElse(null);
            if (earlier != null) {
                if (!earlier.job().equals(job.name())
                        || !fixed(earlier.arguments()).equals(fixed(arguments))) {
                    throw new Refusal(
                            CONFLICT,
                            "This Idempotency-Key launched execution " + earlier.id()
                                    + " with other parameters. Use a new key.");
                }
                return new Launch(get(earlier.id()), true);
            }
            properties.setProperty(Arguments.IDEMPOTENCY, key);
        }
        admit(job.name(), arguments);
        properties.putAll(arguments.values());
        properties.putAll(Map.of(
                Arguments.RUN,
                UUID.randomUUID().toString(),
                Arguments.NODE,
                claim.confirm(),
                Arguments.HOME,
                installation.homeId(),
                Arguments.USER,
                user));
        return new Launch(get(operator.start(job.name(), properties)), false);
    }

    public Execution restart(long id, Map<String, String> changes, String user) {
        return restart(id, changes, user, 0);
    }

    synchronized Execution restart(long id, Map<String, String> changes, String user, int recoveries) {
        return database.inTurn(() -> restartInTurn(id, changes, user, recoveries));
    }

    private Execution restartInTurn(long id, Map<String, String> changes, String user, int recoveries) {
        Execution execution = latest(id);
        if (!execution.status().equals("FAILED") && !execution.status().equals("STOPPED")) {
            throw new Refusal(
                    CONFLICT,
                    "Execution " + id + " is " + execution.status()
                            + ". Only a failed or stopped one can be restarted.");
        }
        if (!RESTART_MAY_CHANGE.containsAll(changes.keySet())) {
            throw new BadInputException(
                    "bad-parameter", "A restart may change only batchSize and device. Start a new job for the rest.");
        }
        requireItsStore(executions.row(id).orElseThrow());
        Map<String, String> given = new HashMap<>(execution.parameters());
        given.putAll(changes);
        Arguments arguments = checks.check(Catalog.find(execution.job()).orElseThrow(), given);
        admit(execution.job(), arguments);
        Properties properties = new Properties();
        // JBeret keeps the earlier value of whatever is left out.
        changes.keySet().forEach(name -> properties.put(name, ""));
        properties.putAll(arguments.values());
        properties.putAll(Map.of(
                Arguments.NODE,
                claim.confirm(),
                Arguments.USER,
                user,
                Arguments.RECOVERIES,
                String.valueOf(recoveries)));
        return get(operator.restart(id, properties));
    }

    public Execution stop(long id) {
        Execution execution = get(id);
        if (!execution.unfinished()) {
            throw new Refusal(CONFLICT, "Execution " + id + " is not running: it is " + execution.status() + ".");
        }
        try {
            if (executions.row(id).filter(this::runsHere).isPresent()) {
                operator.stop(id);
            }
        } catch (JobExecutionNotRunningException endedMeanwhile) {
            return get(id);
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
        operator.abandon(id);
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

    public boolean runsHere(Executions.Row row) {
        return claim.covers(row.arguments());
    }

    // A store of the same name in this home would hold other taxa.
    private void requireItsStore(Executions.Row row) {
        Optional<String> store = row.arguments().find("store").filter(name -> !Locations.isCouchDb(name));
        if (database.isShared()
                && store.isPresent()
                && !row.arguments().text(Arguments.HOME).equals(installation.homeId())) {
            throw new Refusal(
                    CONFLICT,
                    "Execution " + row.id() + " uses " + store.get()
                            + " in another server's home. Restart it there. Only a job on CouchDB or on files can move.");
        }
    }

    private void remove(Executions.Row row) {
        discardWork(row);
        database.execute("DELETE FROM job_instance WHERE jobinstanceid = ?", row.instance());
    }

    private void discardWork(Executions.Row row) {
        new SeenTaxa(database, row.instance()).forget();
        if (!row.status().equals("COMPLETED") && TableOutput.isWrittenBy(row.job(), row.arguments())) {
            TableOutput.discard(row.arguments());
        }
    }

    private void admit(String job, Arguments arguments) {
        List<Executions.Row> unfinished = executions.unfinished();
        if (unfinished.size() >= mostUnfinished) {
            throw new Refusal(
                    BUSY,
                    mostUnfinished
                            + " jobs are running or waiting, which is the limit (TAXABATCH_MAX_JOBS). Try again later.");
        }
        Optional<String> output = arguments.output(job);
        for (Executions.Row other : unfinished) {
            if (output.isPresent() && output.equals(other.arguments().output(other.job()))) {
                throw new Refusal(
                        CONFLICT,
                        "Execution " + other.id() + " is writing " + output.get()
                                + ". Wait for it, stop it, or give another output.");
            }
        }
    }

    private static Map<String, String> fixed(Arguments arguments) {
        Map<String, String> fixed = arguments.declared();
        fixed.keySet().removeAll(RESTART_MAY_CHANGE);
        return fixed;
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
