package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.Schema;
import org.taxabatch.table.TableReader;

/** Reads the rows of {@code input}, keyed by their numbers, and opens the table that they go to. */
public abstract class InputTableReader<T> extends KeyedReader<T> {
    private @Nullable TableReader table;

    public InputTableReader(Run run) {
        super(run);
    }

    /** The input's column that the job works on. */
    public abstract String column();

    /** Gets ready for the table's rows, and returns the output's columns. */
    public abstract Schema prepare(TableReader input) throws IOException;

    public final TableReader table() {
        return requireNonNull(table);
    }

    @Override
    public final long start(Checkpoint checkpoint) throws IOException {
        table = own(TableReader.open(run.arguments().path("input"), column()));
        stage(checkpoint, prepare(table), table.fingerprint());
        table().resumeAfter(Long.parseLong(requireNonNullElse(run.state().key(), "0")));
        return table().total();
    }
}
