package org.taxabatch.batch.extract;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.StoredTaxonReader;
import org.taxabatch.store.IdPattern;

/** Reads all stored taxa, whatever the job's pattern. */
@Named
@Dependent
public class ReconciliationReader extends StoredTaxonReader {
    @Inject
    ReconciliationReader(Run run) {
        super(run);
    }

    @Override
    public IdPattern pattern() {
        return IdPattern.TAXA;
    }
}
