package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;

/** Reads the documents of a store that match a pattern, or without one all its taxa. */
@Named
@Dependent
public class StoredTaxonReader extends KeyedReader<StoredTaxon> {
    private final Locations locations;
    private final String location;
    private final IdPattern pattern;
    private @Nullable TaxonStore store;
    private @Nullable PagedItems<StoredTaxon> taxa;

    @Inject
    StoredTaxonReader(
            StepProgress progress,
            Locations locations,
            @BatchProperty(name = "store") String location,
            @BatchProperty(name = "pattern") @Nullable String pattern) {
        super(progress);
        this.locations = locations;
        this.location = location;
        this.pattern = pattern == null ? IdPattern.TAXA : IdPattern.parse(pattern);
    }

    @Override
    protected void open() {
        store = own(locations.store(location));
    }

    @Override
    protected long resumeAfter(@Nullable String key) {
        taxa = PagedItems.of(requireNonNull(store), pattern, key);
        return store.count(pattern);
    }

    @Override
    protected @Nullable StoredTaxon next() {
        return requireNonNull(taxa).next();
    }

    @Override
    protected String key(StoredTaxon taxon) {
        return taxon.id();
    }
}
