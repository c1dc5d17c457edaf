package org.taxabatch.batch.transform;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.taxabatch.batch.Run;
import org.taxabatch.taxon.Problem;

/** Finishes a chunk's batches of text, and writes their rows. */
@Named
@Dependent
public class TransformingWriter extends AbstractItemWriter {
    private final Run run;

    @Inject
    TransformingWriter(Run run) {
        this.run = run;
    }

    @Override
    public void writeItems(List<Object> items) throws IOException {
        Deque<TextBatch> batches = new ArrayDeque<>();
        for (Object item : items) {
            if (item instanceof Problem problem) {
                run.problem(problem);
            } else if (!item.equals(batches.peekLast())) {
                batches.add((TextBatch) item);
            }
        }
        // The workers begin at the other end.
        batches.descendingIterator().forEachRemaining(TextBatch::finish);
        run.requireClaim();
        for (TextBatch batch : batches) {
            TextBatch.Outcome outcome = batch.finish();
            outcome.failures().forEach(this::report);
            run.state().output().orElseThrow().append(outcome.rows());
            run.tally().add("rows", outcome.rows().count());
        }
    }

    private void report(Problem failure) {
        if (run.arguments().text("onError").equals("fail")) {
            throw new IllegalStateException(
                    failure.item() + " was not transformed, and onError=fail. " + failure.detail());
        }
        run.problem(failure);
        run.tally().add("unchanged after a failure", 1);
    }
}
