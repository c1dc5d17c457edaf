package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Checkpoint;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.PagedItems;
import org.taxabatch.batch.Run;
import org.taxabatch.execution.Arguments;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.translate.Translator;

/** Reads the stored taxa that need a translation, and submits them. */
@Named
@Dependent
public class UntranslatedTaxonReader extends KeyedReader<ReadAhead.Pending<StoredTaxon>> {
    private @Nullable ReadAhead<StoredTaxon> ahead;
    private long allowance;

    @Inject
    UntranslatedTaxonReader(Run run) {
        super(run);
    }

    @Override
    public long start(Checkpoint checkpoint) {
        Arguments arguments = run.arguments();
        TaxonStore store = own(run.openStore());
        Translator translator = own(run.openTranslator());
        Selection selection =
                new Selection(arguments.run(), translator.recipe(), arguments.resultColumns(), arguments.text("redo"));

        // Taxa are written as they are done, so the place to go on from is in the store, not in the checkpoint's key.
        // The store also has what was written just before a kill, and new taxa.
        long done = 0;
        long wanted = 0;
        String resumeAfter = null;
        PagedItems<StoredTaxon> survey = PagedItems.of(store, arguments.pattern(), null);
        for (StoredTaxon taxon = survey.next(); taxon != null && !run.isStopping(); taxon = survey.next()) {
            done += selection.isDone(taxon) ? 1 : 0;
            wanted += selection.isWanted(taxon) ? 1 : 0;
            resumeAfter = wanted == 0 ? taxon.id() : resumeAfter;
        }
        // A stop has cut the count short.
        done = run.isStopping() ? Math.max(done, checkpoint.done()) : done;
        allowance = arguments.find("limit").map(Long::valueOf).orElse(Long.MAX_VALUE) - done;
        run.state().resume(new Checkpoint(resumeAfter, done, JsonValue.EMPTY_JSON_OBJECT, null));
        run.tally().add("translated", done);
        PagedItems<StoredTaxon> taxa = PagedItems.of(store, arguments.pattern(), resumeAfter);
        ahead = own(new ReadAhead<>(
                translator, ReadAhead.Order.AS_DONE, () -> nextWanted(taxa, selection), StoredTaxon::description));
        return done + Math.max(0, Math.min(wanted, allowance));
    }

    private @Nullable StoredTaxon nextWanted(PagedItems<StoredTaxon> taxa, Selection selection) {
        if (allowance-- <= 0) {
            return null;
        }
        StoredTaxon taxon = taxa.next();
        while (taxon != null && !selection.isWanted(taxon)) {
            taxon = run.isStopping() ? null : taxa.next();
        }
        return taxon;
    }

    @Override
    public ReadAhead.@Nullable Pending<StoredTaxon> next() throws IOException, InterruptedException {
        ReadAhead.Pending<StoredTaxon> pending = requireNonNull(ahead).next(run::shouldGiveUp);
        // A search that a stop cut short is not the end. An item that never arrives halts the step instead.
        return pending == null && run.isStopping()
                ? new ReadAhead.Pending<>(StoredTaxon.blank(""), new CompletableFuture<>())
                : pending;
    }

    @Override
    public String key(ReadAhead.Pending<StoredTaxon> pending) {
        return pending.item().id();
    }
}
