package org.taxabatch.cluster;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/** Hands one job's descriptions to the workers and collects the results. All its state belongs to one thread. */
final class ClusterTranslator implements Translator {
    /** Long enough to have heard every worker. */
    private static final Duration ROLL_CALL = Duration.ofSeconds(2);

    /**
     * How long to wait.
     *
     * @param forWorkers with no willing worker, or no broker, before the job fails
     * @param forAnswers while every worker is idle, before what is out counts as lost
     */
    record Patience(Duration forWorkers, Duration forAnswers) {}

    private interface Step {
        void run() throws JMSException;
    }

    private final String job = UUID.randomUUID().toString();
    private final ScheduledExecutorService thread = Threads.single("cluster-translator");
    private final Broker broker;
    private final Recipe recipe;
    private final String queue;
    private final Patience patience;
    private final Consumer<String> log;
    private final Roster roster;
    private final Backlog backlog;
    private @Nullable BrokerConnection line;
    private long lastServed;
    private long lastActive = System.nanoTime();
    private String lastComplaint = "";
    private volatile boolean closed;

    @SuppressWarnings("FutureReturnValueIgnored") // The shutdown ends it, and a failure goes to the backlog.
    ClusterTranslator(Broker broker, Recipe recipe, Patience patience, Consumer<String> log) {
        this.broker = broker;
        this.recipe = recipe;
        this.patience = patience;
        this.log = log;
        queue = BrokerConnection.queue(recipe);
        roster = new Roster(recipe, log);
        backlog = new Backlog(recipe);
        try {
            line = connect();
        } catch (JMSException e) {
            thread.shutdown();
            throw new IllegalStateException(unreachable(), e);
        }
        lastServed = System.nanoTime();
        thread.scheduleWithFixedDelay(() -> run(this::review), 250, 250, TimeUnit.MILLISECONDS);
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public String summary() {
        return "Model " + recipe.model() + " on the workers of "
                + (broker.place().startsWith("vm:") ? "this server's broker" : broker.place());
    }

    /** Results are taken in order, so there must be work to send while a long description holds up the line. */
    @Override
    public int capacity() {
        return 4 * roster.capacity();
    }

    @Override
    public synchronized CompletableFuture<Translation> submit(String description) {
        Backlog.Item item = new Backlog.Item(description);
        if (closed) {
            item.result.cancel(false);
        }
        later(() -> backlog.add(item));
        return item.result;
    }

    @Override
    public synchronized void close() {
        closed = true;
        thread.execute(() -> {
            backlog.fail(new CancellationException());
            hangUp();
        });
        thread.shutdown();
    }

    private BrokerConnection connect() throws JMSException {
        BrokerConnection opened = broker.connectCoordinator(() -> later(this::hangUp));
        try {
            opened.answers(job).setMessageListener(message -> later(() -> receive(message)));
            return opened;
        } catch (JMSException e) {
            opened.close();
            throw e;
        }
    }

    private void hangUp() {
        if (line != null) {
            line.close();
            line = null;
            backlog.recall();
        }
    }

    private void later(Step step) {
        thread.execute(() -> run(step));
    }

    private void run(Step step) {
        try {
            step.run();
            send();
        } catch (JMSException e) {
            hangUp();
        } catch (RuntimeException | Error e) {
            backlog.fail(e);
        }
    }

    /** Keeps each worker's batch full, and as much again in the queue. */
    private void send() throws JMSException {
        Backlog.Item item;
        while (line != null && !closed && (item = backlog.take(2 * roster.capacity())) != null) {
            line.ask(queue, job, item.id, Messages.work(item.description, recipe));
            lastActive = System.nanoTime();
        }
    }

    private void receive(Message message) throws JMSException {
        String id = message.getJMSCorrelationID();
        if (id == null) {
            Messages.readPresence(BrokerConnection.text(message)).ifPresent(roster::hear);
        } else {
            Messages.readResult(BrokerConnection.text(message))
                    .ifPresent(translation -> backlog.answer(id, translation));
            lastActive = System.nanoTime();
        }
    }

    private void review() throws JMSException {
        roster.forgetTheSilent();
        boolean served = line != null && roster.capacity() > 0;
        if (!served || roster.isAnyBusy() || backlog.countOut() == 0) {
            lastActive = System.nanoTime();
        } else if (since(lastActive).compareTo(patience.forAnswers()) > 0) {
            log.accept("The workers are idle, yet " + backlog.countOut()
                    + " descriptions have no answer. Sending them again.");
            backlog.recallLost();
        }
        if (served || backlog.isEmpty()) {
            lastServed = System.nanoTime();
            lastComplaint = "";
        } else {
            complain(line == null ? unreachable() : roster.absence());
        }
        if (line == null && !closed) {
            line = connect();
        }
    }

    private void complain(String complaint) {
        long seconds = patience.forWorkers().toSeconds();
        if (since(lastServed).compareTo(patience.forWorkers()) > 0) {
            throw new IllegalStateException(complaint + " Gave up after " + seconds + " s.");
        }
        if (since(lastServed).compareTo(ROLL_CALL) > 0 && !complaint.equals(lastComplaint)) {
            lastComplaint = complaint;
            log.accept(complaint + " Waiting for up to " + seconds + " s (" + Cluster.WAIT + ").");
        }
    }

    private String unreachable() {
        return "The broker at " + broker.place() + " cannot be reached. Start it, or check " + Broker.URL + ".";
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
