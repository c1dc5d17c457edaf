package org.taxabatch.batch.translate;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Status;

/** Turns a taxon's translation into a change of its document. */
@Named
@Dependent
public class TranslationProcessor implements ItemProcessor {
    private final StepProgress progress;
    private final ResultColumns columns;

    @Inject
    TranslationProcessor(StepProgress progress, @BatchProperty(name = "outputColumn") String outputColumn) {
        this.progress = progress;
        columns = new ResultColumns(outputColumn);
    }

    @Override
    public Revision processItem(Object item) {
        UntranslatedTaxonReader.TranslatedTaxon done = (UntranslatedTaxonReader.TranslatedTaxon) item;
        return new Revision(
                done.taxon().id(),
                current -> current.description().equals(done.taxon().description()),
                current -> current.result(columns).with(done.translation(), progress.run()),
                () -> count(done));
    }

    private void count(UntranslatedTaxonReader.TranslatedTaxon done) {
        progress.tally().add("translated", 1);
        Reason reason = done.translation().reason();
        if (done.translation().status() == Status.FAILED && reason != null && !done.isKnownToFail()) {
            progress.failure(new Problem(done.taxon().id(), reason.code(), reason.toString()));
        }
    }
}
