package org.taxabatch.batch;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemWriter;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Plurals;
import org.taxabatch.table.Schema;
import org.taxabatch.table.StagedTable;
import org.taxabatch.table.TableFormat;
import org.taxabatch.taxon.Sha256;

/** A writer of a table, which it stages as it goes and publishes once the step is complete. */
public abstract class TableWriter extends AbstractItemWriter {
    protected final StepProgress progress;
    private final Path output;
    private final TableFormat format;
    private @Nullable StagedTable table;
    private String inputHash = "";

    /** Without a {@code format}, the ending of {@code output} gives it. */
    protected TableWriter(StepProgress progress, String output, @Nullable String format) {
        this.progress = progress;
        this.output = Path.of(output);
        this.format = format == null ? TableFormat.of(this.output) : TableFormat.named(format);
    }

    /**
     * Opens the table. If its staged rows are lost, or were made from another input, the step begins anew.
     *
     * @param input changes whenever the same items would give other rows
     */
    protected final void stage(@Nullable Serializable checkpoint, Schema schema, String input) throws IOException {
        inputHash = Sha256.hex(input + schema.names());
        Checkpoint start = progress.start();
        String saved = checkpoint == null ? start.staging() : checkpoint.toString();
        boolean usable = start.key() != null && saved != null && saved.startsWith(inputHash);
        table = StagedTable.open(
                output,
                format,
                schema,
                progress.run(),
                usable ? requireNonNull(saved).substring(inputHash.length()) : null);
        if (!table.resumed()) {
            if (start.key() != null) {
                progress.log("The rows written so far are gone, or the input has changed. Beginning anew.");
            }
            progress.beginAnew();
        }
    }

    protected final TableFormat format() {
        return format;
    }

    protected final StagedTable table() {
        return requireNonNull(table);
    }

    protected final void append(StagedTable.Encoded rows) throws IOException {
        progress.requireLock();
        table().append(rows);
        progress.tally().add("rows", rows.count());
    }

    @Override
    public final Serializable checkpointInfo() throws IOException {
        return inputHash + table().checkpoint();
    }

    @Override
    public final void close() throws IOException {
        try (StagedTable staged = table) {
            if (staged != null && progress.isComplete()) {
                staged.publish().forEach(progress::log);
                progress.published(output);
                progress.log("Wrote " + Plurals.counted(staged.rowCount(), "rows") + " to " + output + ".");
            }
        }
    }
}
