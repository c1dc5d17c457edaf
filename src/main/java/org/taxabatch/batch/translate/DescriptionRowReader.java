package org.taxabatch.batch.translate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTable;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.TableReader;

/** Submits the descriptions of a table's rows, and hands the rows over in their order, each with its translation. */
@Named
@Dependent
public class DescriptionRowReader extends KeyedReader<ReadAhead.Translated<InputRow>> {
    private final InputTable table;
    private final StepModel model;
    private final String input;
    private final @Nullable String encoding;
    private final String column;
    private @Nullable ReadAhead<InputRow> ahead;

    @Inject
    DescriptionRowReader(
            StepProgress progress,
            InputTable table,
            StepModel model,
            @BatchProperty(name = "input") String input,
            @BatchProperty(name = "encoding") @Nullable String encoding,
            @BatchProperty(name = "descriptionColumn") String column) {
        super(progress);
        this.table = table;
        this.model = model;
        this.input = input;
        this.encoding = encoding;
        this.column = column;
    }

    @Override
    protected void open() throws IOException {
        TableReader rows = own(table.open(input, column, encoding, progress));
        ahead = own(new ReadAhead<>(
                own(model.open()), ReadAhead.Order.AS_READ, rows::next, row -> requireNonNullElse(rows.text(row), "")));
    }

    @Override
    protected long resumeAfter(@Nullable String key) throws IOException {
        return table.resumeAfter(key);
    }

    @Override
    protected ReadAhead.@Nullable Translated<InputRow> next()
            throws IOException, InterruptedException, ExecutionException {
        return requireNonNull(ahead).next(model::shouldGiveUp);
    }

    @Override
    protected String key(ReadAhead.Translated<InputRow> translated) {
        return String.valueOf(translated.item().number());
    }
}
