package org.taxabatch.batch.export;

import static java.util.Objects.requireNonNull;

import jakarta.batch.runtime.context.StepContext;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepShared;
import org.taxabatch.layout.Layout;
import org.taxabatch.table.StagedTable;

/** What an export's processor and writer share. Other cores make the rows of a taxon while the step reads on. */
final class ExportWork {
    private final int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    // With a short queue, a chunk still ends on time.
    private final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(8 * threads),
            new ThreadPoolExecutor.CallerRunsPolicy());
    private @Nullable Layout layout;
    private @Nullable StagedTable table;

    static ExportWork of(StepContext step) {
        return StepShared.of(step, ExportWork.class, ExportWork::new);
    }

    void begin(Layout chosen, StagedTable output) {
        layout = chosen;
        table = output;
        // Idle threads end, so the pool needs no closing.
        workers.allowCoreThreadTimeOut(true);
    }

    Layout layout() {
        return requireNonNull(layout);
    }

    StagedTable table() {
        return requireNonNull(table);
    }

    <T> FutureTask<T> submit(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        workers.execute(task);
        return task;
    }
}
