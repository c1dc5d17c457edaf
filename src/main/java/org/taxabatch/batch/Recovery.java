package org.taxabatch.batch;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Makes the executions that a crash left behind restartable, and restarts them if the operator wants that. */
@Singleton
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
    private final boolean restarts;

    @Inject
    Recovery(Executions executions, JobControl control, JobDatabase database, Journal journal, Settings settings) {
        this.executions = executions;
        this.control = control;
        this.database = database;
        this.journal = journal;
        restarts = settings.isOn("TAXABATCH_AUTO_RESTART");
    }

    /** Only one server runs on a home, so whatever is unfinished and not ours is an orphan. */
    List<Executions.Row> markOrphans() {
        List<Executions.Row> orphans = executions.unfinished().stream()
                .filter(row -> !control.runsHere(row))
                .toList();
        for (Executions.Row orphan : orphans) {
            Timestamp now = Timestamp.from(Instant.now());
            // The job's row is all that JBeret needs changed; it takes each step up from its last checkpoint.
            database.execute(
                    "UPDATE job_execution SET batchstatus = ?, exitstatus = ?, endtime = ?, lastupdatedtime = ? WHERE jobexecutionid = ?",
                    wasStopped(orphan) ? "STOPPED" : "FAILED",
                    INTERRUPTED,
                    now,
                    now,
                    orphan.id());
            journal.log(orphan.id(), INTERRUPTED);
        }
        return orphans;
    }

    void restart(List<Executions.Row> orphans) {
        for (Executions.Row orphan : orphans) {
            if (restarts && !wasStopped(orphan)) {
                restart(orphan);
            }
        }
    }

    private void restart(Executions.Row orphan) {
        int inARow =
                Integer.parseInt(orphan.arguments().find(Arguments.RECOVERIES).orElse("0"));
        try {
            if (inARow >= MOST_IN_A_ROW) {
                journal.log(orphan.id(), "Not restarted by itself: that has been tried " + inARow + " times.");
            } else {
                control.restart(orphan.id(), Map.of(), orphan.arguments().text(Arguments.USER), inARow + 1);
            }
        } catch (IllegalArgumentException | Refusal e) {
            journal.log(orphan.id(), "Not restarted by itself: " + e.getMessage());
        }
    }

    private static boolean wasStopped(Executions.Row orphan) {
        return orphan.status().equals("STOPPING");
    }
}
