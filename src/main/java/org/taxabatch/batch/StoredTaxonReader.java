package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;

/** Reads the documents of the job's store that match its pattern. */
@Named
@Dependent
public class StoredTaxonReader extends KeyedReader<StoredTaxon> {
    private @Nullable Pages<StoredTaxon> taxa;

    @Inject
    StoredTaxonReader(Run run) {
        super(run);
    }

    IdPattern pattern() {
        return run.arguments().pattern();
    }

    @Override
    long start(Checkpoint checkpoint) throws IOException {
        TaxonStore store = own(run.openStore());
        taxa = Pages.of(store, pattern(), run.state().key());
        return store.count(pattern());
    }

    @Override
    @Nullable
    StoredTaxon next() {
        return requireNonNull(taxa).next();
    }

    @Override
    String key(StoredTaxon taxon) {
        return taxon.id();
    }
}
