package org.taxabatch.server;

import jakarta.inject.Inject;
import java.time.Duration;
import org.taxabatch.execution.Executions;
import org.taxabatch.installation.OnePerServer;

/**
 * Ends a server that a command started for itself, once that command is gone and nobody needs the server. So a killed
 * command leaves no process behind, and a second command that found this server is not cut off.
 */
@OnePerServer
public class PrivateServer {

    private static final long IDLE = Duration.ofSeconds(5).toNanos();

    private final Executions executions;
    private volatile long lastUse = System.nanoTime();

    @Inject
    PrivateServer(Executions executions) {
        this.executions = executions;
    }

    public void noteUse() {
        lastUse = System.nanoTime();
    }

    void endIfUnneeded(long owner) {
        if (ProcessHandle.of(owner).isEmpty()
                && System.nanoTime() - lastUse > IDLE
                && executions.countUnfinished() == 0) {
            // The shutdown waits for the container's threads, so it cannot run on one.
            new Thread(() -> Runtime.getRuntime().exit(0), "taxabatch-exit").start();
        }
    }
}
