package org.taxabatch.batch.transform;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.InputTable;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.table.InputRow;

/** Reads the rows of a table whose text is to be transformed. */
@Named
@Dependent
public class TextRowReader extends KeyedReader<InputRow> {
    private final InputTable table;
    private final String input;
    private final @Nullable String encoding;
    private final String column;

    @Inject
    TextRowReader(
            StepProgress progress,
            InputTable table,
            @BatchProperty(name = "input") String input,
            @BatchProperty(name = "encoding") @Nullable String encoding,
            @BatchProperty(name = "column") String column) {
        super(progress);
        this.table = table;
        this.input = input;
        this.encoding = encoding;
        this.column = column;
    }

    @Override
    protected void open() throws IOException {
        own(table.open(input, column, encoding, progress));
    }

    @Override
    protected long resumeAfter(@Nullable String key) throws IOException {
        return table.resumeAfter(key);
    }

    @Override
    protected @Nullable InputRow next() throws IOException {
        return table.reader().next();
    }

    @Override
    protected String key(InputRow row) {
        return String.valueOf(row.number());
    }
}
