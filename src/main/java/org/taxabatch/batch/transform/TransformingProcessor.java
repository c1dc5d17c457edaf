package org.taxabatch.batch.transform;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.table.InputRow;

/** Gathers rows into batches. Other cores work on a full one while the step reads on. */
@Named
@Dependent
public class TransformingProcessor implements ItemProcessor {
    private final Run run;
    private final ThreadPoolExecutor workers;
    private @Nullable TextBatch open;

    @Inject
    TransformingProcessor(Run run) {
        this.run = run;
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        // With a short queue, the chunk still ends on time when the transform is slow.
        workers = new ThreadPoolExecutor(
                threads,
                threads,
                1,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(4 * threads),
                new ThreadPoolExecutor.CallerRunsPolicy());
        // A processor is never closed.
        workers.allowCoreThreadTimeOut(true);
    }

    /** Returns the row's batch, or the problem of a row that could not be read. */
    @Override
    public Object processItem(Object item) {
        TextRowReader.TextRow input = (TextRowReader.TextRow) item;
        if (!(input.row() instanceof InputRow.Good good)) {
            return ((InputRow.Bad) input.row()).problem();
        }
        TextBatch batch = open == null || open.isFinished()
                ? new TextBatch(input.transformer(), run.state().output().orElseThrow())
                : open;
        open = batch;
        if (batch.add(good, input.text(), input.to())) {
            open = null;
            if (input.transformer().isConcurrent()) {
                // The writer asks the batch again, and so meets any failure.
                Future<?> unused = workers.submit(batch::finish);
            } else {
                batch.finish();
            }
        }
        return batch;
    }
}
