package org.taxabatch.launch;

import jakarta.inject.Inject;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.Arguments;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.Journal;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.installation.Settings;

/** Makes the executions that a crash left behind restartable, and restarts them if the operator wants that. */
@OnePerServer
public class Recovery {
    /** How the failure of an execution whose server died begins. */
    public static final String INTERRUPTED =
            "Interrupted: the server ended while this ran. Restart it to go on from its checkpoint.";

    // A job that brings the server down each time must not do so for ever.
    private static final int MOST_IN_A_ROW = 5;

    private final Executions executions;
    private final JobControl control;
    private final JobDatabase database;
    private final Journal journal;
    private final CoordinatorLock claim;
    private final boolean restarts;
    private Set<Long> unclaimedBefore = Set.of();

    @Inject
    Recovery(
            Executions executions,
            JobControl control,
            JobDatabase database,
            Journal journal,
            CoordinatorLock claim,
            Settings settings) {
        this.executions = executions;
        this.control = control;
        this.database = database;
        this.journal = journal;
        this.claim = claim;
        restarts = settings.isOn("TAXABATCH_AUTO_RESTART");
    }

    /** At the server's start. */
    public void atStart() {
        restart(mark(unclaimed()));
        resumeAfterShutdown();
    }

    /** On a shared repository. An orphan is marked at its second sighting, when a server that lives has noticed its loss. */
    public synchronized void watch() {
        List<Executions.Row> unclaimed = unclaimed();
        Set<Long> before = unclaimedBefore;
        unclaimedBefore = unclaimed.stream().map(Executions.Row::id).collect(Collectors.toSet());
        restart(mark(unclaimed.stream().filter(row -> before.contains(row.id())).toList()));
        resumeAfterShutdown();
    }

    private List<Executions.Row> unclaimed() {
        return executions.unfinished().stream()
                .filter(row -> !claim.isHeld(row.arguments()))
                .toList();
    }

    /** Returns those that this server marked: where several try, one succeeds. */
    private List<Executions.Row> mark(List<Executions.Row> orphans) {
        List<Executions.Row> marked = new ArrayList<>();
        for (Executions.Row orphan : orphans) {
            Timestamp now = Timestamp.from(Instant.now());
            // The job's row is all that JBeret needs changed; it takes each step up from its last checkpoint.
            int changed = database.execute(
                    "UPDATE job_execution SET batchstatus = ?, exitstatus = ?, endtime = ?, lastupdatedtime = ? WHERE jobexecutionid = ? AND batchstatus = ?",
                    wasStopped(orphan) ? "STOPPED" : "FAILED",
                    INTERRUPTED,
                    now,
                    now,
                    orphan.id(),
                    orphan.status());
            if (changed > 0) {
                journal.log(orphan.id(), INTERRUPTED);
                marked.add(orphan);
            }
        }
        return marked;
    }

    private void resumeAfterShutdown() {
        if (!restarts) {
            return;
        }
        for (Executions.Row stopped : executions.stoppedWith(Aftermath.STOPPED_BY_SHUTDOWN)) {
            // Taking the mark away makes this server the only one to try, and only once.
            if (!claim.isHeld(stopped.arguments())
                    && control.foreignStore(stopped).isEmpty()
                    && database.execute(
                                    "UPDATE job_execution SET exitstatus = 'STOPPED' WHERE jobexecutionid = ? AND exitstatus = ?",
                                    stopped.id(),
                                    Aftermath.STOPPED_BY_SHUTDOWN)
                            > 0) {
                restart(stopped, 0);
            }
        }
    }

    private void restart(List<Executions.Row> orphans) {
        for (Executions.Row orphan : orphans) {
            if (restarts && !wasStopped(orphan)) {
                restart(
                        orphan,
                        Integer.parseInt(
                                orphan.arguments().find(Arguments.RECOVERIES).orElse("0")));
            }
        }
    }

    private void restart(Executions.Row orphan, int inARow) {
        try {
            if (inARow >= MOST_IN_A_ROW) {
                journal.log(orphan.id(), "Not restarted by itself: that has been tried " + inARow + " times.");
            } else {
                control.restart(orphan.id(), Map.of(), orphan.arguments().text(Arguments.USER), inARow + 1);
            }
        } catch (BadInputException | Refusal | IllegalStateException e) {
            journal.log(orphan.id(), "Not restarted by itself: " + e.getMessage());
        }
    }

    private static boolean wasStopped(Executions.Row orphan) {
        return orphan.status().equals("STOPPING");
    }
}
