package org.taxabatch.cluster;

import static java.util.Objects.requireNonNullElse;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/** A worker's time on one connection. A message is acknowledged only after its answer, so a death loses none. */
@SuppressWarnings("FutureReturnValueIgnored") // Every callback passes on every outcome.
final class WorkerSession implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(WorkerSession.class.getName());
    /** After this many workers died with it in their batch, it runs alone, so that the next death is its own doing. */
    private static final int SUSPECT_DEATHS = 2;

    private interface Sending {
        void run() throws JMSException;
    }

    private final CompletableFuture<Void> over = new CompletableFuture<>();
    private final Map<UUID, CompletableFuture<Translation>> begun = new ConcurrentHashMap<>();
    private final ScheduledExecutorService sender = Threads.single("worker-answers");
    private final Translator translator;
    private final String name;
    private final CompletableFuture<Void> end;
    private final int capacity;
    private final Semaphore places;
    private final BrokerConnection line;

    /** {@code end} is the worker's: it ends the session, and the session fails it if the model is broken. */
    WorkerSession(Broker broker, Translator translator, String name, CompletableFuture<Void> end) throws JMSException {
        this.translator = translator;
        this.name = name;
        this.end = end;
        capacity = translator.capacity();
        places = new Semaphore(capacity);
        line = broker.connectWorker(() -> over.complete(null));
    }

    /** Returns when the connection breaks or the worker ends. */
    void work() throws JMSException {
        MessageConsumer queue = line.work(BrokerConnection.queue(translator.recipe()));
        sender.scheduleWithFixedDelay(() -> send(() -> announce(capacity)), 0, 500, TimeUnit.MILLISECONDS);
        Threads.daemon("worker-intake", () -> takeFrom(queue)).start();
        CompletableFuture.anyOf(over, end).exceptionally(failure -> over).join();
    }

    private void takeFrom(MessageConsumer queue) {
        try {
            while (true) {
                places.acquire();
                Message message = queue.receive();
                if (message == null || over.isDone()) {
                    return;
                }
                take(message);
            }
        } catch (JMSException | InterruptedException e) {
            LOG.log(Level.FINE, "The connection has ended", e);
        } finally {
            over.complete(null);
        }
    }

    private void take(Message message) throws JMSException, InterruptedException {
        String job = message.getStringProperty(BrokerConnection.JOB);
        String id = message.getJMSCorrelationID();
        String description = Messages.readWork(BrokerConnection.text(message), translator.recipe())
                .orElse(null);
        if (job == null || id == null || description == null) {
            LOG.warning("Dropped a message that is not work for this model in version " + Messages.VERSION
                    + " of the protocol.");
            finish(message, 1, () -> {});
            return;
        }
        int deaths = message.getIntProperty("JMSXDeliveryCount")
                - 1
                + (message.propertyExists(BrokerConnection.EARLIER_DEATHS)
                        ? message.getIntProperty(BrokerConnection.EARLIER_DEATHS)
                        : 0);
        int held = deaths == SUSPECT_DEATHS ? capacity : 1;
        if (!places.tryAcquire(held - 1)) {
            // If it waited here while another description killed this worker, it would be blamed for that.
            String queue = BrokerConnection.queue(translator.recipe());
            String body = BrokerConnection.text(message);
            finish(message, 1, () -> line.putBack(queue, job, id, body, deaths));
            places.acquire(capacity);
            places.release(capacity);
            return;
        }
        CompletableFuture<Translation> result = deaths > SUSPECT_DEATHS
                ? CompletableFuture.completedFuture(Poison.of(
                        description,
                        translator.recipe(),
                        deaths + " workers died on it, the last while it had nothing else."))
                : translate(description).exceptionallyCompose(failure -> retry(description));
        result.whenComplete((translation, failure) -> {
            if (failure == null) {
                finish(message, held, () -> line.answer(job, id, Messages.result(translation)));
            } else if (!over.isDone()) {
                end.completeExceptionally(
                        new IllegalStateException("The model no longer runs: " + cause(failure), failure));
            }
        });
    }

    /** A broken model would fail the whole queue in seconds, so a description is blamed only if a plain one works. */
    private CompletableFuture<Translation> retry(String description) {
        return probe().thenCompose(healthy -> translate(description)
                .exceptionallyCompose(failure -> probe().thenApply(still -> Poison.of(
                        description, translator.recipe(), "The model failed on it twice: " + cause(failure)))));
    }

    private CompletableFuture<Translation> probe() {
        // The number keeps the answer from coming out of a cache.
        return translate("Pileus " + Math.floorMod(System.nanoTime(), 99_991) + " mm broad.");
    }

    private CompletableFuture<Translation> translate(String description) {
        if (over.isDone()) {
            return CompletableFuture.failedFuture(new CancellationException());
        }
        CompletableFuture<Translation> translation = translator.submit(description);
        UUID key = UUID.randomUUID();
        begun.put(key, translation);
        return translation.whenComplete((result, failure) -> begun.remove(key));
    }

    private void finish(Message message, int held, Sending answer) {
        sender.execute(() -> send(() -> {
            answer.run();
            message.acknowledge();
            places.release(held);
        }));
    }

    private void announce(int offered) throws JMSException {
        line.announce(Messages.presence(new Presence(name, translator.recipe(), offered, begun.size())));
    }

    private void send(Sending sending) {
        try {
            sending.run();
        } catch (JMSException | RuntimeException e) {
            LOG.log(Level.FINE, "The connection has ended", e);
            over.complete(null);
        }
    }

    private static String cause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null && failure instanceof CompletionException
                ? cause(cause)
                : requireNonNullElse(failure.getMessage(), failure.toString());
    }

    @Override
    public void close() {
        over.complete(null);
        begun.values().forEach(translation -> translation.cancel(false));
        sender.execute(() -> send(() -> announce(0)));
        sender.shutdown();
        try {
            if (!sender.awaitTermination(5, TimeUnit.SECONDS)) {
                sender.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        line.close();
        // Wakes the intake, which then finds the session over.
        places.release(capacity);
    }
}
