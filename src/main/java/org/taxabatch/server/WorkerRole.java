package org.taxabatch.server;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.taxabatch.cluster.Worker;
import org.taxabatch.error.BadInputException;
import org.taxabatch.execution.Arguments;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.ModelChoice;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.installation.Settings;

/** Makes this server a worker, if {@code taxabatch worker} started it. A worker that cannot work ends its process. */
@OnePerServer
public class WorkerRole {
    private static final Logger LOG = Logger.getLogger(WorkerRole.class.getName());

    private final Installation installation;
    private final Optional<Arguments> parameters;
    private volatile @Nullable Worker worker;

    @Inject
    WorkerRole(Installation installation, Settings settings) {
        this.installation = installation;
        parameters = settings.get("TAXABATCH_WORKER_PARAMETERS").map(Arguments::ofStored);
    }

    boolean isWanted() {
        return parameters.isPresent();
    }

    /** On a thread of its own, since a large model loads for longer than the server's start may take. */
    void start() {
        Thread thread = new Thread(this::work, "worker-start");
        thread.setDaemon(true);
        thread.start();
    }

    void end() {
        Worker running = worker;
        if (running != null) {
            running.close();
        }
    }

    private void work() {
        try {
            installation.cluster().check();
            Worker joined = installation
                    .cluster()
                    .join(
                            installation
                                    .translators()
                                    .open(ModelChoice.of(
                                                    parameters.orElseThrow().values())
                                            .settings()),
                            String.valueOf(installation.home().folder().getFileName()));
            worker = joined;
            joined.end().get();
        } catch (ExecutionException e) {
            exit(requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException | RuntimeException | Error e) {
            exit(e);
        }
    }

    private static void exit(Throwable failure) {
        LOG.severe(() -> "The worker ends. " + requireNonNullElse(failure.getMessage(), failure.toString()));
        Runtime.getRuntime().exit(failure instanceof BadInputException ? 2 : 1);
    }
}
