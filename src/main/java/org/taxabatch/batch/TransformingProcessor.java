package org.taxabatch.batch;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.InputRow;
import org.taxabatch.text.LocalTransformer;
import org.taxabatch.text.RemoteTransformer;
import org.taxabatch.text.TextOperation;
import org.taxabatch.text.TextTransformer;

/** Gathers rows into batches. Other cores work on a full one while the step reads on. */
@Named
@Dependent
public class TransformingProcessor implements ItemProcessor {
    private final Run run;
    private final Settings settings;
    private final ThreadPoolExecutor workers;
    private @Nullable TextTransformer transformer;
    private @Nullable TextBatch open;

    @Inject
    TransformingProcessor(Run run, Settings settings) {
        this.run = run;
        this.settings = settings;
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        workers = new ThreadPoolExecutor(threads, threads, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        // A processor is never closed.
        workers.allowCoreThreadTimeOut(true);
    }

    /** Returns the row's batch, or the problem of a row that could not be read. */
    @Override
    public Object processItem(Object item) throws IOException {
        TextRowReader.TextRow input = (TextRowReader.TextRow) item;
        if (!(input.row() instanceof InputRow.Good good)) {
            return ((InputRow.Bad) input.row()).problem();
        }
        TextBatch batch = open == null || open.isFinished()
                ? new TextBatch(transformer(), run.state().output().orElseThrow())
                : open;
        open = batch;
        if (batch.add(good, input.from(), input.to())) {
            open = null;
            if (transformer().isConcurrent()) {
                // The writer asks the batch again, and so meets any failure.
                Future<?> unused = workers.submit(batch::finish);
            } else {
                batch.finish();
            }
        }
        return batch;
    }

    private TextTransformer transformer() throws IOException {
        if (transformer == null) {
            TextOperation operation = TextOperation.parse(run.arguments().text("transform"));
            Optional<String> service = settings.get("ICU_SERVICE_URL");
            transformer = service.isEmpty()
                    ? new LocalTransformer(operation)
                    : new RemoteTransformer(
                            operation,
                            service.get(),
                            settings.number("ICU_BATCH_SIZE", 500),
                            Duration.ofSeconds(settings.number("ICU_REQUEST_TIMEOUT", 30)));
            run.log(service.isEmpty() ? "Using ICU in this server." : "Using the service at ICU_SERVICE_URL.");
        }
        return transformer;
    }
}
