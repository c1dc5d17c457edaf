package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.taxon.Problem;
import org.taxabatch.text.LocalTransformer;
import org.taxabatch.text.RemoteTransformer;
import org.taxabatch.text.TextOperation;
import org.taxabatch.text.TextTransformer;

/** Transforms a chunk's texts together, as a remote service wants them, and writes the rows. */
@Named
@Dependent
public class TransformingWriter extends AbstractItemWriter {
    private final Run run;
    private final Settings settings;
    private @Nullable TextTransformer transformer;

    @Inject
    TransformingWriter(Run run, Settings settings) {
        this.run = run;
        this.settings = settings;
    }

    @Override
    public void open(@Nullable Serializable checkpoint) throws IOException {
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

    @Override
    public void writeItems(List<Object> items) throws IOException {
        List<TextRowReader.TextRow> readable = new ArrayList<>();
        List<@Nullable String> texts = new ArrayList<>();
        for (Object item : items) {
            TextRowReader.TextRow input = (TextRowReader.TextRow) item;
            if (input.row() instanceof InputRow.Good good) {
                readable.add(input);
                texts.add(good.row().text(input.from()));
            } else {
                run.problem(((InputRow.Bad) input.row()).problem());
            }
        }
        Iterator<TextTransformer.Result> results =
                requireNonNull(transformer).transform(texts).iterator();
        List<Row> rows =
                readable.stream().map(input -> row(input, results.next())).toList();
        run.state().output().orElseThrow().append(rows);
        run.tally().add("rows", rows.size());
    }

    private Row row(TextRowReader.TextRow input, TextTransformer.Result result) {
        InputRow.Good good = (InputRow.Good) input.row();
        TextTransformer.Failure failure = result.failure();
        if (failure != null) {
            if (run.arguments().text("onError").equals("fail")) {
                throw new IllegalStateException(
                        good.place() + " was not transformed, and onError=fail. " + failure.detail());
            }
            run.problem(new Problem(good.place(), failure.cause(), failure.detail()));
            run.tally().add("unchanged after a failure", 1);
        }
        return good.row().with(input.to(), result.text());
    }
}
