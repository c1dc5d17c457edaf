package org.taxabatch.batch.export;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.taxabatch.batch.Checkpoint;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.StoredTaxonReader;
import org.taxabatch.layout.Layout;

/** Reads the stored taxa, and opens the table that they go to. */
@Named
@Dependent
public class ExportReader extends StoredTaxonReader {
    @Inject
    ExportReader(Run run) {
        super(run);
    }

    @Override
    public long start(Checkpoint checkpoint) throws IOException {
        stage(checkpoint, Layout.of(run.arguments()).schema(), run.arguments().text("store"));
        return super.start(checkpoint);
    }
}
