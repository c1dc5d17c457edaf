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
    private @Nullable PagedItems<StoredTaxon> taxa;

    @Inject
    public StoredTaxonReader(Run run) {
        super(run);
    }

    public IdPattern pattern() {
        return run.arguments().pattern();
    }

    @Override
    public long start(Checkpoint checkpoint) throws IOException {
        TaxonStore store = own(run.openStore());
        taxa = PagedItems.of(store, pattern(), run.state().key());
        return store.count(pattern());
    }

    @Override
    @Nullable
    public StoredTaxon next() {
        return requireNonNull(taxa).next();
    }

    @Override
    public String key(StoredTaxon taxon) {
        return taxon.id();
    }
}
