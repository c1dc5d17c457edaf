package org.taxabatch.batch.translate;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.export.DescribedRowWriter;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.InputRow;
import org.taxabatch.taxon.Status;

/** Judges the translation of a table's row. */
@Named
@Dependent
public class RowValidationProcessor implements ItemProcessor {
    private final StepProgress progress;

    @Inject
    RowValidationProcessor(StepProgress progress) {
        this.progress = progress;
    }

    @Override
    public DescribedRowWriter.@Nullable DescribedRow processItem(Object item) {
        ReadAhead.Translated<?> translated = (ReadAhead.Translated<?>) item;
        if (!(translated.item() instanceof InputRow.Good row)) {
            progress.failure(((InputRow.Bad) translated.item()).problem());
            return null;
        }
        JudgedTranslation judged = JudgedTranslation.of(translated.description(), translated.translation());
        Verdicts.report(progress, row.place(), translated.description(), judged);
        if (judged.translation().status() == Status.FAILED) {
            progress.countFailure();
        }
        return new DescribedRowWriter.DescribedRow(row, translated.description(), judged);
    }
}
