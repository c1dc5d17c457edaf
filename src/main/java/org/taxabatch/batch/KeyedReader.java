package org.taxabatch.batch;

import jakarta.batch.api.chunk.AbstractItemReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.Schema;

/** A reader whose checkpoint is the key of the last item done, and which reports the step's progress. */
public abstract class KeyedReader<T> extends AbstractItemReader {
    public final Run run;
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private long total;
    private long doneAtStart;
    private long doneAtReport;
    private long startedAt;
    private boolean exhausted;
    private boolean unwritten;

    public KeyedReader(Run run) {
        this.run = run;
    }

    /** Gets ready to read what follows the state's key, and returns how many items the step has in all. */
    public abstract long start(Checkpoint checkpoint) throws IOException;

    public abstract @Nullable T next() throws IOException, InterruptedException;

    public abstract String key(T item);

    private void publishOutput() throws IOException {
        Optional<TableOutput> output = run.state().output();
        if (output.isPresent()) {
            run.log(output.get().publish());
        }
    }

    /** Closes {@code resource} with the reader. */
    public final <R extends AutoCloseable> R own(R resource) {
        resources.push(resource);
        return resource;
    }

    /** Opens the step's table. If its staged rows are lost, or {@code input} has changed, the step begins anew. */
    public final void stage(Checkpoint checkpoint, Schema schema, String input) throws IOException {
        TableOutput output = own(new TableOutput(run.arguments(), schema, input, checkpoint.staging()));
        run.state().writeTo(output);
        if (checkpoint.key() != null && !output.isResumed()) {
            run.log("The rows written so far are gone, or the input has changed. Beginning anew.");
            run.state().resume(Checkpoint.START);
        }
    }

    @Override
    public final void open(@Nullable Serializable stored) throws IOException {
        Checkpoint checkpoint = Checkpoint.parse(stored);
        run.state().resume(checkpoint);
        total = start(checkpoint);
        doneAtStart = run.state().done();
        doneAtReport = doneAtStart;
        startedAt = System.nanoTime();
        if (doneAtStart > 0) {
            run.log("Going on from the checkpoint, at " + doneAtStart + " of " + total + ".");
        }
        report();
    }

    @Override
    public final @Nullable Object readItem() throws IOException, InterruptedException {
        T item = next();
        if (item != null) {
            run.state().advance(key(item));
            unwritten = true;
        } else if (run.state().isHalted()) {
            // Ending here would mark the step complete.
            throw new IllegalStateException("The job was stopped before its last items were done. Restart it.");
        } else {
            exhausted = true;
        }
        return item;
    }

    @Override
    public final Serializable checkpointInfo() throws IOException {
        unwritten = false;
        report();
        return run.state().checkpoint().format();
    }

    @Override
    public final void close() throws Exception {
        try {
            // This also runs after a failure, maybe that of the very last write.
            if (exhausted && !run.hasFailed()) {
                exhausted = false;
                if (!unwritten) {
                    publishOutput();
                }
                total = run.state().done();
                report();
            }
        } finally {
            closeResources();
        }
    }

    private void closeResources() throws Exception {
        if (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } finally {
                closeResources();
            }
        }
    }

    private void report() {
        long done = run.state().done();
        run.report(
                done - doneAtReport,
                Math.max(total, done),
                (done - doneAtStart) * 1e9 / Math.max(1, System.nanoTime() - startedAt));
        doneAtReport = done;
    }
}
