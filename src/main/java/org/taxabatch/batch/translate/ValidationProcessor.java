package org.taxabatch.batch.translate;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredResult;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.ResultColumns;

/** Judges a stored translation. Only a new verdict is written. */
@Named
@Dependent
public class ValidationProcessor implements ItemProcessor {
    private final Run run;

    @Inject
    ValidationProcessor(Run run) {
        this.run = run;
    }

    @Override
    public @Nullable Revision processItem(Object item) {
        StoredTaxon taxon = (StoredTaxon) item;
        if (taxon.isWithdrawn()) {
            return null;
        }
        ResultColumns columns = run.arguments().resultColumns();
        StoredResult result = taxon.result(columns);
        JudgedTranslation judged = JudgedTranslation.of(result).orElse(null);
        if (judged == null) {
            run.tally().add("untranslated", 1);
            return null;
        }
        judged.report(run, taxon.id());
        if (result.with(judged.validation()).equals(taxon)) {
            return null;
        }
        return new Revision(
                taxon.id(),
                current -> current.result(columns).features().equals(result.features()),
                current -> current.result(columns).with(judged.validation()));
    }
}
