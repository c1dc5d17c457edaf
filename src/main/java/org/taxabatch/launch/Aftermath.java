package org.taxabatch.launch;

import jakarta.inject.Inject;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.installation.Settings;

/** What is done when an execution has ended. */
@OnePerServer
public class Aftermath {
    /** The exit status of an execution that no one but the server's own end stopped. */
    static final String STOPPED_BY_SHUTDOWN = "STOPPED_BY_SHUTDOWN";

    private final Set<Long> stoppedOnRequest = ConcurrentHashMap.newKeySet();
    private final JobDatabase database;
    private final boolean resumesAfterShutdown;

    @Inject
    Aftermath(JobDatabase database, Settings settings) {
        this.database = database;
        this.resumesAfterShutdown = settings.isOn("TAXABATCH_AUTO_RESTART") && Installation.OWNER == null;
    }

    void stopRequested(long execution) {
        stoppedOnRequest.add(execution);
    }

    void ended(long execution) {
        if (!stoppedOnRequest.remove(execution) && resumesAfterShutdown) {
            database.execute(
                    "UPDATE job_execution SET exitstatus = ? WHERE jobexecutionid = ? AND batchstatus = 'STOPPED'",
                    STOPPED_BY_SHUTDOWN,
                    execution);
        }
        // Only a restart has any use for the taxa that a job has seen.
        database.execute(
                "DELETE FROM tb_sighting WHERE instance_id ="
                        + " (SELECT jobinstanceid FROM job_execution WHERE jobexecutionid = ? AND batchstatus = 'COMPLETED')",
                execution);
    }
}
