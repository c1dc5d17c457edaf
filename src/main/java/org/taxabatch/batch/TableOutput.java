package org.taxabatch.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.execution.Arguments;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.table.StagedTable;
import org.taxabatch.table.TableFormat;
import org.taxabatch.taxon.Sha256;

/** The table that a job writes. Its checkpoint also names the input, since staged rows of another are no use. */
public final class TableOutput implements AutoCloseable {
    private final Path output;
    private final String input;
    private final StagedTable table;

    TableOutput(Arguments arguments, Schema schema, String input, @Nullable String checkpoint) throws IOException {
        this.output = arguments.path("output");
        this.input = Sha256.hex(input + schema.names());
        String staging = checkpoint != null && checkpoint.startsWith(this.input)
                ? checkpoint.substring(this.input.length())
                : null;
        table = StagedTable.open(output, format(arguments), schema, arguments.run(), staging);
    }

    public static TableFormat format(Arguments arguments) {
        return arguments
                .find("format")
                .map(TableFormat::named)
                .orElseGet(() -> TableFormat.of(arguments.path("output")));
    }

    public static boolean isWrittenBy(String job, Arguments arguments) {
        return Catalog.find(job)
                        .flatMap(definition -> definition.parameter("format"))
                        .isPresent()
                && arguments.find("output").isPresent();
    }

    /** Removes the rows staged by a job that will not go on. */
    public static void discard(Arguments arguments) {
        try {
            StagedTable.discard(arguments.path("output"), arguments.run());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "The rows staged for " + arguments.path("output") + " cannot be removed: " + e, e);
        }
    }

    boolean isResumed() {
        return table.resumed();
    }

    public void append(List<Row> rows) throws IOException {
        table.append(rows);
    }

    public StagedTable.Encoded encode(List<Row> rows) {
        return table.encode(rows);
    }

    public void append(StagedTable.Encoded rows) throws IOException {
        table.append(rows);
    }

    String checkpoint() throws IOException {
        return input + table.checkpoint();
    }

    /** Returns a line for the log. */
    String publish() throws IOException {
        table.publish();
        return "Wrote " + table.rowCount() + " rows to " + output + ".";
    }

    @Override
    public void close() throws IOException {
        table.close();
    }
}
