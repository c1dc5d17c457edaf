package org.taxabatch.batch.transform;

import static java.util.Objects.requireNonNullElse;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.TableWriter;
import org.taxabatch.icu.LocalTransformer;
import org.taxabatch.icu.RemoteTransformer;
import org.taxabatch.icu.TextOperation;
import org.taxabatch.icu.TextTransformer;
import org.taxabatch.installation.Settings;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.TableReader;
import org.taxabatch.taxon.Problem;

/** Finishes a chunk's batches of text, and writes their rows. */
@Named
@Dependent
public class TransformingWriter extends TableWriter {
    private final TextBatches batches;
    private final InputTable input;
    private final Settings settings;
    private final String operations;
    private final @Nullable String resultColumn;
    private final boolean failsOnError;

    @Inject
    TransformingWriter(
            StepProgress progress,
            StepContext step,
            InputTable input,
            Settings settings,
            @BatchProperty(name = "operations") String operations,
            @BatchProperty(name = "resultColumn") @Nullable String resultColumn,
            @BatchProperty(name = "onError") String onError,
            @BatchProperty(name = "output") String output,
            @BatchProperty(name = "format") @Nullable String format) {
        super(progress, output, format);
        batches = TextBatches.of(step);
        this.input = input;
        this.settings = settings;
        this.operations = operations;
        this.resultColumn = resultColumn;
        failsOnError = onError.equals("fail");
    }

    @Override
    public void open(@Nullable Serializable checkpoint) throws IOException {
        TableReader rows = input.reader();
        TextTransformer transformer = transformer();
        String wanted = requireNonNullElse(resultColumn, rows.column());
        String column = rows.schema().find(wanted).map(Column::name).orElse(wanted);
        stage(checkpoint, rows.schema().with(Column.nullable(column, ColumnType.STRING)), rows.fingerprint());
        batches.begin(new TextBatch.Task(transformer, rows, column, table()));
    }

    private TextTransformer transformer() throws IOException {
        TextOperation operation = TextOperation.parse(operations);
        Optional<String> service = settings.get("ICU_SERVICE_URL");
        progress.log(service.isEmpty() ? "Using ICU in this server." : "Using the service at ICU_SERVICE_URL.");
        return service.isEmpty()
                ? new LocalTransformer(operation)
                : new RemoteTransformer(
                        operation,
                        service.get(),
                        settings.number("ICU_BATCH_SIZE", 500),
                        Duration.ofSeconds(settings.number("ICU_REQUEST_TIMEOUT", 30)));
    }

    @Override
    public void writeItems(List<Object> items) throws IOException {
        Deque<TextBatch> chunk = new ArrayDeque<>();
        for (Object item : items) {
            if (!item.equals(chunk.peekLast())) {
                chunk.add((TextBatch) item);
            }
        }
        // The workers begin at the other end.
        chunk.descendingIterator().forEachRemaining(TextBatch::finish);
        for (TextBatch batch : chunk) {
            TextBatch.Outcome outcome = batch.finish();
            outcome.failures().forEach(this::report);
            append(outcome.rows());
        }
    }

    private void report(Problem failure) {
        if (failsOnError) {
            throw new IllegalStateException(
                    failure.item() + " was not transformed, and onError=fail. " + failure.detail());
        }
        // The row is still written, as onError=keep asks, so it has not failed.
        progress.problem(failure);
        progress.tally().add("unchanged after a failure", 1);
    }
}
