package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.TableReader;
import org.taxabatch.text.TextDecoder;

/** The table that a step reads. Its reader opens it, and its writer learns the columns from it. */
public final class InputTable {
    private @Nullable TableReader reader;

    /** The caller closes what this returns. */
    public TableReader open(String input, String column, @Nullable String encoding, StepProgress progress)
            throws IOException {
        reader = TableReader.open(
                Path.of(input), column, encoding == null ? null : TextDecoder.charset(encoding), progress::problem);
        return reader;
    }

    public TableReader reader() {
        return requireNonNull(reader);
    }

    /** Goes to the row after the one whose number is {@code key}, and returns how many rows there are. */
    public long resumeAfter(@Nullable String key) throws IOException {
        reader().resumeAfter(key == null ? 0 : Long.parseLong(key));
        return reader().total();
    }
}
