package org.taxabatch.launch;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs a set number of jobs at once, in the order in which they came. */
final class JobQueue {
    /**
     * A job that is to run.
     *
     * @param isStopped whether it was stopped, so that running it only records that
     */
    record Entry(long execution, Runnable work, BooleanSupplier isStopped) {}

    private final int threads;
    private final Executor executor;
    private final Map<Long, Entry> waiting = new LinkedHashMap<>();
    private final Set<Long> running = new HashSet<>();
    private final Set<Long> ending = new HashSet<>();

    JobQueue(int threads, Executor executor) {
        this.threads = threads;
        this.executor = executor;
    }

    /** Call {@link #advance} next. */
    synchronized void add(Entry entry) {
        waiting.put(entry.execution(), entry);
    }

    /** The executions that wait or run. */
    synchronized List<Long> all() {
        return Stream.of(waiting.keySet(), running, ending).flatMap(Set::stream).toList();
    }

    /** Ends the waiting jobs that were stopped, on this thread, and starts those that there is room for. */
    void advance() {
        for (Entry entry : takeStopped()) {
            run(entry, ending);
        }
        for (Entry entry : takeNext()) {
            executor.execute(() -> {
                try {
                    run(entry, running);
                } finally {
                    advance();
                }
            });
        }
    }

    private void run(Entry entry, Set<Long> place) {
        try {
            entry.work().run();
        } finally {
            synchronized (this) {
                place.remove(entry.execution());
            }
        }
    }

    private synchronized List<Entry> takeStopped() {
        return take(waiting.values().stream().filter(entry -> entry.isStopped().getAsBoolean()), ending);
    }

    private synchronized List<Entry> takeNext() {
        return take(waiting.values().stream().limit(threads - running.size()), running);
    }

    private List<Entry> take(Stream<Entry> entries, Set<Long> place) {
        List<Entry> taken = entries.toList();
        for (Entry entry : taken) {
            waiting.remove(entry.execution());
            place.add(entry.execution());
        }
        return taken;
    }
}
