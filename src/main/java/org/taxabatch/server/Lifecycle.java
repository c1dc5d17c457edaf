package org.taxabatch.server;

import jakarta.batch.operations.BatchRuntimeException;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.Refusal;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.home.Home;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.launch.BatchEngine;
import org.taxabatch.launch.JobControl;
import org.taxabatch.launch.Recovery;

/** The server's start and end. */
@OnePerServer
public class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class.getName());
    private static final Duration STOPPING_TIME = Duration.ofSeconds(20);

    private final Installation installation;
    private final JobDatabase database;
    private final Executions executions;
    private final JobControl control;
    private final BatchEngine engine;
    private final Recovery recovery;
    private final CoordinatorLock claim;
    private final WorkerRole worker;
    private @Nullable FileLock lock;

    @Inject
    Lifecycle(
            Installation installation,
            JobDatabase database,
            Executions executions,
            JobControl control,
            BatchEngine engine,
            Recovery recovery,
            CoordinatorLock claim,
            WorkerRole worker) {
        this.installation = installation;
        this.database = database;
        this.executions = executions;
        this.control = control;
        this.engine = engine;
        this.recovery = recovery;
        this.claim = claim;
        this.worker = worker;
    }

    public void start() throws IOException, InterruptedException {
        Home home = installation.home();
        // A command line that looks for a server holds the lock for a moment.
        for (int attempt = 0; (lock = home.lockForServer()) == null; attempt++) {
            if (attempt == 20) {
                throw new IllegalStateException(
                        "Another server runs on " + home.folder() + ". Use that one, or set TAXABATCH_HOME.");
            }
            Thread.sleep(50);
        }
        Files.deleteIfExists(home.address());
        Files.createDirectories(home.files());
        Files.createDirectories(home.jobs());
        installation.catalog().list().faults().forEach(fault -> LOG.warning(fault.detail()));
        database.prepare();
        database.maintain(false);
        claim.start();
        if (worker.isWanted()) {
            worker.start();
        } else {
            installation.cluster().startBroker(home.cache());
        }
        recovery.atStart();
    }

    /** Runs every second. */
    public void watch() {
        try {
            database.maintain(engine.isIdle());
            engine.failUnattended();
            if (database.isShared()) {
                // Other servers ask for stops, and they die.
                executions.unfinished().stream()
                        .filter(row -> row.status().equals("STOPPING") && claim.covers(row.arguments()))
                        .forEach(row -> control.stop(row.id()));
                recovery.watch();
            }
        } catch (RuntimeException e) {
            // Thrown on, it would end the schedule. An outage shows in /api/health/ready.
            boolean expected =
                    e instanceof IllegalStateException || e instanceof Refusal || e instanceof BatchRuntimeException;
            LOG.log(expected ? Level.FINE : Level.WARNING, "The job repository was not watched", e);
        }
    }

    public void end() throws IOException, InterruptedException {
        if (lock == null) {
            return;
        }
        Instant deadline = Instant.now().plus(STOPPING_TIME);
        while (engine.stopAll() && Instant.now().isBefore(deadline)) {
            Thread.sleep(50);
        }
        worker.end();
        installation.closeTranslators();
        claim.end();
        // The lock goes with the process, which holds the databases until then.
        Files.deleteIfExists(installation.home().address());
    }
}
