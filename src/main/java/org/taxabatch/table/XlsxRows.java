package org.taxabatch.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.table.CsvRecords.Cells;

/** The rows of one sheet of a workbook, with each cell as the text that it shows. */
final class XlsxRows implements Closeable {
    private static final long MOST_SHEET_BYTES = 1L << 30;

    /** The library keeps a workbook's shared texts and styles in memory. */
    private static final long MOST_OTHER_BYTES = 64L << 20;

    private static final MathContext DIGITS_OF_A_CELL = new MathContext(15);
    private static final int MOST_PLAIN_DIGITS = 30;
    private static final Pattern LITERAL_IN_FORMAT = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.|(?i:general)");
    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[yd]");

    private final Path file;
    private final ReadableWorkbook book;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    XlsxRows(Path file, int sheet) throws IOException {
        this.file = file;
        book = open(file);
        try {
            rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            book.close();
            throw damaged(file, e);
        }
    }

    /** The names of the sheets, once the workbook has been found to be within the limits. */
    static List<String> sheets(Path file) throws IOException {
        requireWithinLimits(file);
        try (ReadableWorkbook book = open(file)) {
            return book.getSheets().map(Sheet::getName).toList();
        }
    }

    /** The next row that has a value, or null after the last. */
    @Nullable
    Cells next() {
        try {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row row = rows.next();
                List<@Nullable String> values = new ArrayList<>();
                long characters = 0;
                for (Cell cell : row) {
                    String text = cell == null ? null : text(cell);
                    values.add(text);
                    characters += text == null ? 0 : text.length();
                }
                if (characters > 0) {
                    boolean tooLong = characters > Limits.ROW_CHARACTERS;
                    return new Cells(
                            row.getRowNum(), values, tooLong ? CsvRecords.Fault.TOO_LONG : CsvRecords.Fault.NONE);
                }
            }
            return null;
        } catch (RuntimeException e) {
            // The library reports a faulty file with assorted unchecked exceptions.
            throw damaged(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private static @Nullable String text(Cell cell) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.ERROR) {
            return cell.getRawValue();
        }
        if (!(value instanceof BigDecimal number)) {
            return value == null ? null : XlsxText.unescape(value.toString());
        }
        if (cell.getType() == CellType.NUMBER && isDate(cell)) {
            LocalDateTime time = cell.asDate();
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal shown = number.round(DIGITS_OF_A_CELL).stripTrailingZeros();
        return Math.abs((long) shown.scale()) > MOST_PLAIN_DIGITS ? shown.toString() : shown.toPlainString();
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return format != null
                && DATE_FORMAT
                        .matcher(LITERAL_IN_FORMAT.matcher(format).replaceAll(""))
                        .find();
    }

    private static ReadableWorkbook open(Path file) {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    /** Counts the bytes, since a zip file's own account of its sizes may be false. */
    private static void requireWithinLimits(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            long sheets = MOST_SHEET_BYTES;
            long others = MOST_OTHER_BYTES;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : Collections.list(zip.entries())) {
                boolean sheet = entry.getName().contains("worksheets/");
                if (!sheet && !entry.getName().matches("(?i).*(sharedStrings|styles|workbook|types\\])[^/]*")) {
                    continue;
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0; read = in.read(buffer)) {
                        sheets -= sheet ? read : 0;
                        others -= sheet ? 0 : read;
                        if (sheets < 0
                                || others < 0
                                || entry.getSize() > (sheet ? MOST_SHEET_BYTES : MOST_OTHER_BYTES)) {
                            throw new BadInputException(
                                    "bad-table",
                                    "\"" + file
                                            + "\" unpacks to more than 1 GB of sheets or 64 MB of shared text. Save it as CSV.");
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw damaged(file, e);
        }
    }

    private static BadInputException damaged(Path file, Exception cause) {
        return new BadInputException(
                "bad-table",
                "\"" + file + "\" cannot be read as an Excel workbook (" + cause.getMessage()
                        + "). Save it again as .xlsx without a password, or as CSV.",
                cause);
    }
}
