package org.taxabatch.table;

import jakarta.json.JsonString;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.table.Parts.Part;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Sha256;

/** Streams the rows of a Parquet, JSON, delimited or Excel file, or of a folder of such parts. */
public final class TableReader implements Closeable {
    private static final int LISTED_COLUMNS = 50;

    private final List<Part> parts;
    private final Schema schema;
    private final String column;
    private final boolean holdsJson;
    private final String fingerprint;
    private long position;
    private TableFile.@Nullable Cursor cursor;
    private Map<String, @Nullable Object> partition = Map.of();
    private long cursorEnd;

    private TableReader(List<Part> parts, Schema schema, String column, String fingerprint) {
        this.parts = parts;
        this.schema = schema;
        this.column = column;
        this.holdsJson = LogicalTypeAnnotation.jsonType()
                .equals(schema.find(column).orElseThrow().type().getLogicalTypeAnnotation());
        this.fingerprint = fingerprint;
    }

    /** The same as below, with the encoding detected and doubts about it ignored. */
    public static TableReader open(Path input, String wanted) throws IOException {
        return open(input, wanted, null, doubt -> {});
    }

    /**
     * Opens a table that must have the wanted column. A text file is read through once, for its length and types.
     *
     * @param encoding of text files; null to detect it
     * @param warn is told of each file whose encoding had to be guessed, or does not fit the given one
     * @throws BadInputException if the input is missing, is no table, or lacks the column
     */
    public static TableReader open(Path input, String wanted, @Nullable Charset encoding, Consumer<Problem> warn)
            throws IOException {
        List<Path> files = Parts.list(input);
        String fingerprint = fingerprint(input, files);
        List<Part> parts = Parts.inspect(input, files, wanted, encoding, warn);
        Schema schema = Parts.schema(input, parts);
        Column column = schema.find(wanted).orElseThrow(() -> missing(input, wanted, schema.names()));
        if (!column.type().isPrimitive()) {
            throw new BadInputException(
                    "bad-table",
                    "Column \"" + column.name() + "\" of \"" + input
                            + "\" holds lists or objects, not text. Name a column of text.");
        }
        return new TableReader(parts, schema, column.name(), fingerprint);
    }

    public Schema schema() {
        return schema;
    }

    /** The wanted column's name as the table spells it. */
    public String column() {
        return column;
    }

    /** The row's text in the wanted column. Where strings and numbers mix, that holds them as JSON. */
    public @Nullable String text(InputRow row) {
        String text = row instanceof InputRow.Good good ? good.row().text(column) : null;
        return holdsJson && text != null && JsonValues.parse(text) instanceof JsonString string
                ? string.getString()
                : text;
    }

    /** The number of rows, good and bad. */
    public long total() {
        return parts.stream().mapToLong(part -> part.file().rowCount()).sum();
    }

    /** Changes when a file of the input is added, removed, resized or modified. */
    public String fingerprint() {
        return fingerprint;
    }

    /** Makes the next row the one after this number; 0 is the start. */
    public void resumeAfter(long rowNumber) throws IOException {
        close();
        position = rowNumber;
    }

    /** The next row, or null after the last. */
    public @Nullable InputRow next() throws IOException {
        if (cursor == null || position == cursorEnd) {
            openPart();
        }
        if (cursor == null) {
            return null;
        }
        InputRow next = cursor.next();
        if (next == null) {
            throw new IOException("The input changed while it was read: it ends at row " + position + " of " + total()
                    + ". Run the job again.");
        }
        position++;
        if (!partition.isEmpty() && next instanceof InputRow.Good good) {
            Map<String, @Nullable Object> values =
                    new LinkedHashMap<>(good.row().values());
            values.putAll(partition);
            return new InputRow.Good(good.number(), good.place(), new Row(values));
        }
        return next;
    }

    @Override
    public void close() throws IOException {
        if (cursor != null) {
            cursor.close();
            cursor = null;
        }
    }

    private void openPart() throws IOException {
        close();
        long before = 0;
        for (Part part : parts) {
            cursorEnd = before + part.file().rowCount();
            if (position < cursorEnd) {
                cursor = part.file().rows(before + 1, position - before);
                partition = part.partition();
                return;
            }
            before = cursorEnd;
        }
    }

    private static String fingerprint(Path input, List<Path> files) throws IOException {
        StringBuilder state = new StringBuilder();
        for (Path file : files) {
            state.append(List.of(input.relativize(file), Files.size(file), Files.getLastModifiedTime(file)));
        }
        return Sha256.hex(state.toString()).substring(0, 16);
    }

    private static BadInputException missing(Path input, String wanted, List<String> names) {
        List<String> listed = names.stream()
                .limit(LISTED_COLUMNS)
                .map(name -> name.length() > 60 ? name.substring(0, 60) + "…" : name)
                .toList();
        return new BadInputException(
                "bad-table",
                "\"" + input + "\" has no column \"" + wanted + "\". "
                        + (names.isEmpty()
                                ? "It has no header or readable row at all."
                                : "Its columns are: " + String.join(", ", listed)
                                        + (names.size() > LISTED_COLUMNS ? ", …" : "") + ". Name one of them."));
    }
}
