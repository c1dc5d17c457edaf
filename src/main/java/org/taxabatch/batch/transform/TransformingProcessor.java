package org.taxabatch.batch.transform;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.table.InputRow;

/** Puts each row into a batch of texts. */
@Named
@Dependent
public class TransformingProcessor implements ItemProcessor {
    private final StepProgress progress;
    private final TextBatches batches;

    @Inject
    TransformingProcessor(StepProgress progress, StepContext step) {
        this.progress = progress;
        batches = TextBatches.of(step);
    }

    @Override
    public @Nullable Object processItem(Object item) {
        if (item instanceof InputRow.Good row) {
            return batches.add(row);
        }
        progress.failure(((InputRow.Bad) item).problem());
        return null;
    }
}
