package org.taxabatch.table;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Sha256;

/** A table that is written in restartable steps to a hidden file, and then appears whole or not at all. */
public final class StagedTable implements Closeable {
    /** Rows as they are staged. */
    public record Encoded(ByteBuffer bytes, int count) {}

    private static final Logger LOG = Logger.getLogger(StagedTable.class.getName());
    private static final Pattern CHECKPOINT = Pattern.compile("table1:\\w+:(\\d{1,18}):(\\d{1,18}):\\d+");

    private final Path output;
    private final TableFormat format;
    private final List<String> required;
    private final RowEncoder encoder;
    private final String identity;
    private final Path stagingFile;
    private final OutputLock lock;
    private final Staging staging;
    private long rows;
    private boolean resumed;
    private boolean published;

    private StagedTable(Path output, TableFormat format, Schema schema, String owner, OutputLock lock)
            throws IOException {
        this.output = output;
        this.format = format;
        this.required = schema.columns().stream()
                .filter(column -> !column.isNullable())
                .map(Column::name)
                .toList();
        this.encoder = format.encoder(schema, output);
        this.identity = hash(owner + format + schema.parquet());
        this.stagingFile = hidden(output, hash(owner) + ".rows");
        this.lock = lock;
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(
                folder(output), hidden(output, "*.{rows,tmp}").getFileName().toString())) {
            for (Path leftover : leftovers) {
                if (!leftover.equals(stagingFile)) {
                    Files.deleteIfExists(leftover);
                }
            }
        }
        this.staging = new Staging(stagingFile);
    }

    /**
     * Opens the output for one writer. See {@link #resumed()} for where it stands.
     *
     * @param owner the same for every restart of a job, and different for another job or a changed input
     * @throws IllegalStateException if another job is writing this output
     */
    public static StagedTable open(
            Path output, TableFormat format, Schema schema, String owner, @Nullable String checkpoint)
            throws IOException {
        if (Files.isDirectory(output)) {
            throw new BadInputException("bad-table", "The output \"" + output + "\" is a folder. Name a file.");
        }
        Files.createDirectories(folder(output));
        Path file = resolve(output);
        OutputLock lock = OutputLock.tryAcquire(hidden(file, "lock"));
        if (lock == null) {
            throw new IllegalStateException(
                    "Another job is writing \"" + output + "\". Wait for it, stop it, or choose another output.");
        }
        Closeable opened = lock;
        try {
            StagedTable table = new StagedTable(file, format, schema, owner, lock);
            opened = table;
            table.start(checkpoint);
            return table;
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Deletes what an abandoned job staged. The output, and another owner's staging, stay. */
    public static void discard(Path output, String owner) throws IOException {
        if (Files.isDirectory(folder(output))) {
            Path file = resolve(output);
            Files.deleteIfExists(hidden(file, hash(owner) + ".rows"));
            Files.deleteIfExists(hidden(file, hash(owner) + ".tmp"));
            OutputLock stale = OutputLock.tryAcquire(hidden(file, "lock"));
            if (stale != null) {
                stale.close();
            }
        }
    }

    /** True if the table stands at the checkpoint it was opened with; false if it starts from nothing. */
    public boolean resumed() {
        return resumed;
    }

    public long rowCount() {
        return rows;
    }

    /** Values of columns that the schema lacks are left out. Safe on any thread. */
    public Encoded encode(List<Row> added) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        try {
            for (Row row : added) {
                requireComplete(row);
                encoder.write(row, out);
            }
        } catch (IOException e) {
            throw new AssertionError("Memory cannot fail to be written", e);
        }
        return new Encoded(ByteBuffer.wrap(bytes.toByteArray()), added.size());
    }

    /** Adds all of the rows or none. */
    public void append(List<Row> added) throws IOException {
        append(encode(added));
    }

    public void append(Encoded added) throws IOException {
        if (published && added.count() > 0) {
            throw new IllegalStateException("\"" + output + "\" is already published.");
        }
        try {
            staging.append(added.bytes().array());
        } catch (IOException e) {
            throw unwritable(e);
        }
        rows += added.count();
    }

    /** Puts the rows so far on the disk, and returns the text by which {@link #open} comes back to them. */
    public String checkpoint() throws IOException {
        if (!published) {
            staging.sync();
        }
        return position();
    }

    /**
     * Replaces the output with the rows so far, and removes the staging. A second call does nothing.
     *
     * @return sentences about anything that the format could not hold
     */
    public List<String> publish() throws IOException {
        List<String> warnings = List.of();
        if (published) {
            return warnings;
        }
        Path temporary = Path.of(stagingFile.toString().replaceFirst("rows$", "tmp"));
        try {
            staging.sync();
            if (encoder instanceof RowEncoder.Packed packed) {
                warnings = packed.pack(stagingFile, rows, temporary);
                try (FileChannel written = FileChannel.open(temporary, WRITE)) {
                    written.force(true);
                }
            }
            Files.move(encoder instanceof RowEncoder.Packed ? temporary : stagingFile, output, ATOMIC_MOVE);
        } catch (IOException e) {
            throw unwritable(e);
        } finally {
            Files.deleteIfExists(temporary);
        }
        published = true;
        try (FileChannel folder = FileChannel.open(folder(output), READ)) {
            folder.force(true);
        } catch (IOException e) {
            LOG.log(Level.FINE, "This file system cannot sync a folder", e);
        }
        staging.close();
        Files.deleteIfExists(stagingFile);
        return warnings;
    }

    /** Lets go of the output. Staged rows stay for a restart. */
    @Override
    public void close() throws IOException {
        try (lock) {
            staging.close();
        }
    }

    private void start(@Nullable String checkpoint) throws IOException {
        Matcher saved = CHECKPOINT.matcher(checkpoint == null ? "" : checkpoint);
        if (saved.matches() && saved.group().startsWith("table1:" + identity + ":")) {
            long savedRows = Long.parseLong(saved.group(1));
            long savedLength = Long.parseLong(saved.group(2));
            rows = savedRows;
            staging.cutTo(savedLength);
            if (!position().equals(checkpoint) && Files.isRegularFile(output)) {
                restoreFromOutput(savedRows, savedLength);
            }
            resumed = position().equals(checkpoint);
        }
        if (!resumed) {
            rows = 0;
            staging.cutTo(0);
            ByteArrayOutputStream header = new ByteArrayOutputStream();
            encoder.writeHeader(new DataOutputStream(header));
            staging.append(header.toByteArray());
        }
    }

    // After a kill between publishing and the job's last commit the rows are in the output alone. The checksum tells
    // whether they are the checkpoint's. A workbook or an archive does not give its rows back, and is written anew.
    private void restoreFromOutput(long savedRows, long savedLength) throws IOException {
        staging.cutTo(0);
        if (!(encoder instanceof RowEncoder.Packed)) {
            try (InputStream in = Files.newInputStream(output)) {
                for (long left = Math.min(savedLength, Files.size(output)); left > 0; left -= 1 << 16) {
                    staging.append(in.readNBytes((int) Math.min(left, 1 << 16)));
                }
            }
            return;
        }
        rows = 0;
        if (format != TableFormat.PARQUET) {
            return;
        }
        try (TableFile.Cursor cursor = ParquetFile.inspect(output, "").rows(1, 0)) {
            while (rows < savedRows && cursor.next() instanceof InputRow.Good good) {
                append(List.of(good.row()));
            }
        } catch (IllegalArgumentException | ClassCastException | ArithmeticException e) {
            LOG.log(Level.FINE, "The output is another table", e);
        }
    }

    private void requireComplete(Row row) {
        for (String column : required) {
            if (row.get(column) == null) {
                throw new BadInputException("bad-table", "Column \"" + column + "\" is required, but a row has none.");
            }
        }
    }

    private String position() {
        return "table1:" + identity + ":" + rows + ":" + staging.length() + ":" + staging.checksum();
    }

    private IOException unwritable(IOException cause) {
        return new IOException(
                "Could not write \"" + output + "\": " + cause.getMessage()
                        + ". Check the disk's free space and permissions, then restart the job.",
                cause);
    }

    private static Path resolve(Path output) throws IOException {
        return Files.exists(output)
                ? output.toRealPath()
                : folder(output).toRealPath().resolve(output.getFileName());
    }

    private static Path folder(Path output) {
        return output.toAbsolutePath().resolveSibling("");
    }

    private static Path hidden(Path output, String ending) {
        return output.resolveSibling(".taxabatch-" + hash(output.getFileName().toString()) + "." + ending);
    }

    private static String hash(String text) {
        return Sha256.hex(text).substring(0, 16);
    }
}
