package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Checkpoint;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.PagedItems;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/** Submits the stored taxa that need a translation, and hands each over with it. */
@Named
@Dependent
public class UntranslatedTaxonReader extends KeyedReader<UntranslatedTaxonReader.TranslatedTaxon> {
    /**
     * A taxon and its new translation.
     *
     * @param isKnownToFail whether the model failed on it before, though not on others. If it fails again and is all
     *     that a nightly run has to do, that run has not failed.
     */
    record TranslatedTaxon(StoredTaxon taxon, Translation translation, boolean isKnownToFail) {}

    private record Wanted(StoredTaxon taxon, boolean isKnownToFail) {}

    private final Locations locations;
    private final StepModel model;
    private final String location;
    private final IdPattern pattern;
    private final String redo;
    private final ResultColumns columns;
    private @Nullable ReadAhead<Wanted> ahead;
    private long allowance;
    private long total;

    @Inject
    UntranslatedTaxonReader(
            StepProgress progress,
            Locations locations,
            StepModel model,
            @BatchProperty(name = "store") String location,
            @BatchProperty(name = "pattern") String pattern,
            @BatchProperty(name = "limit") @Nullable Long limit,
            @BatchProperty(name = "redo") String redo,
            @BatchProperty(name = "outputColumn") String outputColumn) {
        super(progress);
        this.locations = locations;
        this.model = model;
        this.location = location;
        this.pattern = IdPattern.parse(pattern);
        this.redo = redo;
        allowance = requireNonNullElse(limit, Long.MAX_VALUE);
        columns = new ResultColumns(outputColumn);
    }

    // Taxa are written as they are done, so the place to go on from is in the store, not in the checkpoint's key.
    // The store also has what was written just before a kill, and new taxa.
    @Override
    protected void open() {
        TaxonStore store = own(locations.store(location));
        Translator translator = own(model.open());
        Selection selection = new Selection(progress.run(), translator.recipe(), columns, redo, false);
        Selection.Survey survey = selection.survey(untilStopped(store, null));
        if (survey.done() > 0 && survey.failed() == survey.done()) {
            selection = selection.retryingFailures();
            survey = selection.survey(untilStopped(store, null));
        }
        // A stop cuts the survey short.
        long done =
                progress.isStopping() ? Math.max(survey.done(), progress.start().done()) : survey.done();
        allowance -= done;
        total = done + Math.max(0, Math.min(survey.wanted(), allowance));
        progress.resume(
                new Checkpoint(survey.lastUnwanted(), done, survey.failed(), JsonValue.EMPTY_JSON_OBJECT, null));
        progress.tally().add("translated", done);
        ahead = own(new ReadAhead<>(
                translator,
                ReadAhead.Order.AS_DONE,
                wanted(untilStopped(store, survey.lastUnwanted()), selection, survey.anyUsable()),
                wanted -> wanted.taxon().description()));
    }

    private Supplier<@Nullable StoredTaxon> untilStopped(TaxonStore store, @Nullable String after) {
        PagedItems<StoredTaxon> taxa = PagedItems.of(store, pattern, after);
        return () -> progress.isStopping() ? null : taxa.next();
    }

    private ReadAhead.Items<Wanted> wanted(
            Supplier<@Nullable StoredTaxon> taxa, Selection selection, boolean anyUsable) {
        return () -> {
            StoredTaxon taxon = allowance-- > 0 ? taxa.get() : null;
            while (taxon != null && !selection.isWanted(taxon)) {
                taxon = taxa.get();
            }
            return taxon == null ? null : new Wanted(taxon, anyUsable && selection.hasFailedBefore(taxon));
        };
    }

    @Override
    protected long resumeAfter(@Nullable String key) {
        return total;
    }

    @Override
    protected @Nullable TranslatedTaxon next() throws IOException, InterruptedException, ExecutionException {
        ReadAhead.Translated<Wanted> done = requireNonNull(ahead).next(model::shouldGiveUp);
        return done == null
                ? null
                : new TranslatedTaxon(
                        done.item().taxon(), done.translation(), done.item().isKnownToFail());
    }

    @Override
    protected String key(TranslatedTaxon item) {
        return item.taxon().id();
    }
}
