package org.taxabatch.batch.transform;

import static java.util.Objects.requireNonNull;

import jakarta.batch.runtime.context.StepContext;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepShared;
import org.taxabatch.table.InputRow;

/** Gathers a step's rows into batches. Other cores work on a full one while the step reads on. */
final class TextBatches {
    private final int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    // With a short queue, the chunk still ends on time when the transform is slow.
    private final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(4 * threads),
            new ThreadPoolExecutor.CallerRunsPolicy());
    private TextBatch.@Nullable Task task;
    private @Nullable TextBatch open;

    /** The step's processor adds the rows, and its writer says what is to be done with them. */
    static TextBatches of(StepContext step) {
        return StepShared.of(step, TextBatches.class, TextBatches::new);
    }

    void begin(TextBatch.Task given) {
        task = given;
        // Idle threads end, so the pool needs no closing.
        workers.allowCoreThreadTimeOut(true);
    }

    /** Returns the row's batch. */
    TextBatch add(InputRow.Good row) {
        TextBatch.Task known = requireNonNull(task);
        TextBatch batch = open == null || open.isFinished() ? new TextBatch(known) : open;
        open = batch;
        if (batch.add(row)) {
            open = null;
            if (known.transformer().isConcurrent()) {
                // The writer asks the batch again, and so meets any failure.
                Future<?> unused = workers.submit(batch::finish);
            } else {
                batch.finish();
            }
        }
        return batch;
    }
}
