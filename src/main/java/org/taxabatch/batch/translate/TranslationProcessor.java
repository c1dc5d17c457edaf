package org.taxabatch.batch.translate;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Translation;

/** Waits for the translation of a stored taxon. */
@Named
@Dependent
public class TranslationProcessor implements ItemProcessor {
    private final Run run;

    @Inject
    TranslationProcessor(Run run) {
        this.run = run;
    }

    @Override
    public @Nullable Revision processItem(Object item) throws InterruptedException, ExecutionException {
        ReadAhead.Pending<?> pending = (ReadAhead.Pending<?>) item;
        StoredTaxon taxon = (StoredTaxon) pending.item();
        Translation translation = run.await(pending.translation()).orElse(null);
        if (translation == null) {
            return null;
        }
        run.tally().add("translated", 1);
        return new Revision(
                taxon.id(),
                current -> current.description().equals(taxon.description()),
                current -> current.result(run.arguments().resultColumns())
                        .with(translation, run.arguments().run()));
    }
}
