package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.text.TextDecoder;

/** One file of an input table, whose columns and length are known. */
sealed interface TableFile permits CsvFile, JsonFile, ParquetFile {
    Schema schema();

    long rowCount();

    /** Opens the rows after the first {@code skipped}; the file's first row has the number {@code firstNumber}. */
    Cursor rows(long firstNumber, long skipped) throws IOException;

    interface Cursor extends Closeable {
        @Nullable
        InputRow next() throws IOException;
    }

    /** Tells the format by the content, as endings are often wrong; {@code name} is the file's name in messages. */
    static TableFile inspect(Path file, String name, String wanted) throws IOException {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        try (InputStream in = Files.newInputStream(file)) {
            if (new String(in.readNBytes(4), US_ASCII).equals("PAR1") || lowerCase.endsWith(".parquet")) {
                return ParquetFile.inspect(file, name);
            }
        }
        String head = head(file);
        boolean json = lowerCase.matches(".*\\.(json|jsonl|ndjson)")
                || Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"").matcher(head).lookingAt();
        return json ? JsonFile.inspect(file, name, head, wanted) : CsvFile.inspect(file, name, head, wanted);
    }

    private static String head(Path file) throws IOException {
        CharBuffer head = CharBuffer.allocate((int) Math.min(Files.size(file), Limits.HEAD_CHARACTERS));
        try (Reader in = TextDecoder.open(file)) {
            int read;
            do {
                read = in.read(head);
            } while (read > 0);
        } catch (BadInputException e) {
            throw new BadInputException("bad-table", "\"" + file + "\" is not a table. " + e.getMessage(), e);
        }
        return head.flip().toString();
    }
}
