package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** One file or sheet of an input table, whose columns and length are known. */
sealed interface TableFile permits CsvFile, JsonFile, ParquetFile, XlsxSheet {
    Schema schema();

    long rowCount();

    /** Opens the rows after the first {@code skipped}; the file's first row has the number {@code firstNumber}. */
    Cursor rows(long firstNumber, long skipped) throws IOException;

    interface Cursor extends Closeable {
        @Nullable
        InputRow next() throws IOException;
    }

    /**
     * Tells the format by the content, as endings are often wrong. A workbook gives a table for each of its sheets.
     *
     * @param name the file's name in messages
     * @param warn is told if the encoding of a text file is in doubt
     */
    static List<TableFile> inspect(TextFile file, String name, String wanted, Consumer<String> warn)
            throws IOException {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        String signature;
        try (InputStream in = Files.newInputStream(file.path())) {
            signature = new String(in.readNBytes(4), ISO_8859_1);
        }
        if (signature.equals("PAR1") || lowerCase.endsWith(".parquet")) {
            return List.of(ParquetFile.inspect(file.path(), name));
        }
        // The second is the container of an .xls file, and of a workbook with a password.
        if (signature.equals("PK\3\4") || signature.equals("\u00d0\u00cf\u0011\u00e0")) {
            return XlsxSheet.inspect(file.path(), name, wanted);
        }
        String head = head(file, warn);
        boolean json = lowerCase.matches(".*\\.(json|jsonl|ndjson)")
                || Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"").matcher(head).lookingAt();
        return List.of(json ? JsonFile.inspect(file, name, head, wanted) : CsvFile.inspect(file, name, head, wanted));
    }

    private static String head(TextFile file, Consumer<String> warn) throws IOException {
        CharBuffer head = CharBuffer.allocate((int) Math.min(Files.size(file.path()), Limits.HEAD_CHARACTERS));
        try (Reader in = file.open(warn)) {
            int read;
            do {
                read = in.read(head);
            } while (read > 0);
        } catch (BadInputException e) {
            throw new BadInputException("bad-table", "\"" + file.path() + "\" is not a table. " + e.getMessage(), e);
        }
        return head.flip().toString();
    }
}
