package org.taxabatch.batch.translate;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredResult;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.ResultColumns;

/** Judges a stored translation. Only a new verdict is written. */
@Named
@Dependent
public class ValidationProcessor implements ItemProcessor {
    private final StepProgress progress;
    private final ResultColumns columns;

    @Inject
    ValidationProcessor(StepProgress progress, @BatchProperty(name = "outputColumn") String outputColumn) {
        this.progress = progress;
        columns = new ResultColumns(outputColumn);
    }

    @Override
    public @Nullable Revision processItem(Object item) {
        StoredTaxon taxon = (StoredTaxon) item;
        if (taxon.isWithdrawn()) {
            return null;
        }
        StoredResult result = taxon.result(columns);
        JudgedTranslation judged = JudgedTranslation.of(result).orElse(null);
        if (judged == null) {
            progress.tally().add("untranslated", 1);
            return null;
        }
        Verdicts.report(progress, taxon.id(), taxon.description(), judged);
        if (result.with(judged.validation()).equals(taxon)) {
            return null;
        }
        return new Revision(
                taxon.id(),
                current -> current.result(columns).features().equals(result.features()),
                current -> current.result(columns).with(judged.validation()),
                () -> {});
    }
}
