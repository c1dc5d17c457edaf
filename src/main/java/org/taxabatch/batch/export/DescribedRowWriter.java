package org.taxabatch.batch.export;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.TableWriter;
import org.taxabatch.layout.InputLayout;
import org.taxabatch.layout.Layout;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.table.TableReader;

/** Writes the rows of an input table with their features, in a layout. */
@Named
@Dependent
public class DescribedRowWriter extends TableWriter {
    /** A row of the input, and what its description says. */
    public record DescribedRow(InputRow.Good row, String description, JudgedTranslation judged) {}

    private final InputTable input;
    private final StepLayout chosen;
    private @Nullable InputLayout layout;

    @Inject
    DescribedRowWriter(StepProgress progress, InputTable input, StepLayout chosen) {
        super(progress, chosen.output, chosen.format);
        this.input = input;
        this.chosen = chosen;
    }

    @Override
    public void open(@Nullable Serializable checkpoint) throws IOException {
        TableReader table = input.reader();
        Layout made = chosen.make(format());
        layout = new InputLayout(made, chosen.options.columns(), table.schema(), table.column());
        layout.notices().forEach(progress::log);
        stage(checkpoint, layout.schema(), table.fingerprint() + made.version());
    }

    @Override
    public void writeItems(List<Object> items) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Object item : items) {
            DescribedRow described = (DescribedRow) item;
            rows.addAll(requireNonNull(layout)
                    .rows(described.row(), described.description(), described.judged(), progress.tally()::count));
        }
        append(table().encode(rows));
    }
}
