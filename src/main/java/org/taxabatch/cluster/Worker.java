package org.taxabatch.cluster;

import jakarta.jms.JMSException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.taxabatch.translate.Translator;

/** Translates what coordinators put in the queue for its recipe. It waits for a broker that is down. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Worker.class.getName());

    private final CompletableFuture<Void> end = new CompletableFuture<>();
    private final Broker broker;
    private final Translator translator;
    private final String name;
    private final Thread thread = Threads.daemon("worker", this::work);

    Worker(Broker broker, Translator translator, String name) {
        this.broker = broker;
        this.translator = translator;
        this.name = name;
        thread.start();
    }

    /** Fails when the worker cannot go on: its login is refused, or its model no longer runs. */
    public CompletableFuture<Void> end() {
        return end;
    }

    private void work() {
        LOG.info(() ->
                "Worker " + name + ": " + translator.summary() + ". Waiting for the broker at " + broker.place() + ".");
        while (!end.isDone()) {
            try (WorkerSession shift = new WorkerSession(broker, translator, name, end)) {
                LOG.info(() -> "Worker " + name + " is connected to " + broker.place() + ".");
                shift.work();
                LOG.info(() -> "Worker " + name + " is no longer connected.");
            } catch (JMSException e) {
                LOG.log(Level.FINE, "No broker", e);
            } catch (RuntimeException | Error e) {
                end.completeExceptionally(e);
            }
            new CompletableFuture<Void>()
                    .completeOnTimeout(null, end.isDone() ? 0 : 1, TimeUnit.SECONDS)
                    .join();
        }
    }

    /** Leaves. The broker gives what was begun to another worker. */
    @Override
    public void close() {
        end.complete(null);
        try {
            thread.join(Duration.ofSeconds(10).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        translator.close();
    }
}
