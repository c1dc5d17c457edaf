package org.taxabatch.batch.transform;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.TableOutput;
import org.taxabatch.icu.TextTransformer;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.table.StagedTable;
import org.taxabatch.taxon.Problem;

/** Rows whose texts are transformed together. Of a finished batch only the bytes to stage are held. */
final class TextBatch {
    /** The rows, and why some of them kept their text. */
    record Outcome(StagedTable.Encoded rows, List<Problem> failures) {}

    private record Input(InputRow.Good good, @Nullable String text, String to) {}

    private final TextTransformer transformer;
    private final TableOutput output;
    private final List<Input> inputs = new ArrayList<>();
    private int texts;
    private @Nullable Outcome outcome;

    TextBatch(TextTransformer transformer, TableOutput output) {
        this.transformer = transformer;
        this.output = output;
    }

    /** Takes a row, and says whether that fills the batch. */
    synchronized boolean add(InputRow.Good row, @Nullable String text, String to) {
        inputs.add(new Input(row, text, to));
        return text != null && ++texts == transformer.batchSize();
    }

    synchronized boolean isFinished() {
        return outcome != null;
    }

    /** The first caller does the work, and any other waits for it. */
    synchronized Outcome finish() {
        if (outcome == null) {
            outcome = transform();
            inputs.clear();
        }
        return outcome;
    }

    private Outcome transform() {
        List<@Nullable String> given = new ArrayList<>(inputs.size());
        inputs.forEach(input -> given.add(input.text()));
        Iterator<TextTransformer.Result> results = transformer.transform(given).iterator();
        List<Row> rows = new ArrayList<>(inputs.size());
        List<Problem> failures = new ArrayList<>();
        for (Input input : inputs) {
            TextTransformer.Result result = results.next();
            rows.add(input.good().row().with(input.to(), result.text()));
            TextTransformer.Failure failure = result.failure();
            if (failure != null) {
                failures.add(new Problem(input.good().place(), failure.cause(), failure.detail()));
            }
        }
        return new Outcome(output.encode(rows), failures);
    }
}
