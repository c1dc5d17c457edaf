package org.taxabatch.batch;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.List;
import org.taxabatch.table.Row;

@Named
@Dependent
public class TableWriter extends AbstractItemWriter {
    private final Run run;

    @Inject
    TableWriter(Run run) {
        this.run = run;
    }

    @Override
    public void writeItems(List<Object> items) throws IOException {
        run.requireClaim();
        List<Row> rows =
                items.stream().flatMap(item -> ((Rows) item).rows().stream()).toList();
        run.state().output().orElseThrow().append(rows);
        run.tally().add("rows", rows.size());
    }
}
