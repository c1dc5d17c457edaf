package org.taxabatch.batch.transform;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.icu.TextTransformer;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.table.StagedTable;
import org.taxabatch.table.TableReader;
import org.taxabatch.taxon.Problem;

/** Rows whose texts are transformed together. Of a finished batch only the bytes to stage are held. */
final class TextBatch {
    /**
     * What all the batches of a step do.
     *
     * @param column the one that takes the results
     */
    record Task(TextTransformer transformer, TableReader input, String column, StagedTable output) {}

    /** The rows, and why some of them kept their text. */
    record Outcome(StagedTable.Encoded rows, List<Problem> failures) {}

    private final Task task;
    private final List<InputRow.Good> rows = new ArrayList<>();
    private final List<@Nullable String> texts = new ArrayList<>();
    private int presentTexts;
    private @Nullable Outcome outcome;

    TextBatch(Task task) {
        this.task = task;
    }

    /** Takes a row, and says whether that fills the batch. */
    synchronized boolean add(InputRow.Good row) {
        String text = task.input().text(row);
        rows.add(row);
        texts.add(text);
        return text != null && ++presentTexts == task.transformer().batchSize();
    }

    synchronized boolean isFinished() {
        return outcome != null;
    }

    /** The first caller does the work, and any other waits for it. */
    synchronized Outcome finish() {
        if (outcome == null) {
            outcome = transform();
            rows.clear();
            texts.clear();
        }
        return outcome;
    }

    private Outcome transform() {
        Iterator<TextTransformer.Result> results =
                task.transformer().transform(texts).iterator();
        List<Row> transformed = new ArrayList<>(rows.size());
        List<Problem> failures = new ArrayList<>();
        for (InputRow.Good row : rows) {
            TextTransformer.Result result = results.next();
            transformed.add(row.row().with(task.column(), result.text()));
            TextTransformer.Failure failure = result.failure();
            if (failure != null) {
                failures.add(new Problem(row.place(), failure.cause(), failure.detail()));
            }
        }
        return new Outcome(task.output().encode(transformed), failures);
    }
}
