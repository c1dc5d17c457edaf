package org.taxabatch.batch;

import jakarta.batch.api.chunk.AbstractItemReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A reader whose checkpoint is the key of the last item done, and which reports the step's progress. */
public abstract class KeyedReader<T> extends AbstractItemReader {
    protected final StepProgress progress;
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private boolean begun;

    protected KeyedReader(StepProgress progress) {
        this.progress = progress;
    }

    /** Opens the input. The writer opens next, and may still make the step begin anew. */
    protected abstract void open() throws IOException;

    /** Gets ready to read what follows {@code key}, and returns how many items the step has in all. */
    protected abstract long resumeAfter(@Nullable String key) throws IOException;

    /** Null at the end. It may also give null once the job is stopping. */
    protected abstract @Nullable T next() throws IOException, InterruptedException, ExecutionException;

    protected abstract String key(T item);

    /** Closes {@code resource} with the reader. */
    protected final <R extends AutoCloseable> R own(R resource) {
        resources.push(resource);
        return resource;
    }

    @Override
    public final void open(@Nullable Serializable stored) throws IOException {
        progress.requireLock();
        Checkpoint checkpoint = Checkpoint.parse(stored);
        if (checkpoint.allFailed()) {
            // The cause may have been mended since, and no result is lost.
            progress.beginAnew();
        } else {
            progress.resume(checkpoint);
        }
        open();
    }

    @Override
    public final @Nullable Object readItem() throws IOException, InterruptedException, ExecutionException {
        if (!begun) {
            begun = true;
            progress.begin(resumeAfter(progress.start().key()));
        }
        T item = next();
        if (item != null) {
            progress.advance(key(item));
        } else if (!progress.isStopping()) {
            // After a stop JBeret leaves the step unfinished, whatever the reader gives, so a restart looks again.
            progress.exhaust();
        }
        return item;
    }

    @Override
    public final Serializable checkpointInfo() {
        progress.report();
        return progress.checkpoint().format();
    }

    @Override
    public final void close() throws Exception {
        try {
            progress.isComplete();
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
}
