package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import org.apache.parquet.schema.Type;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * An Excel workbook. Text is stored as text, so that no cell becomes a formula or a date. Each cell is staged as a byte
 * for its kind and then its value.
 *
 * @param sheetRows how many rows a sheet holds with its header; further rows go on further sheets
 */
record XlsxEncoder(List<Type> fields, int sheetRows) implements RowEncoder.Packed {
    static final int SHEET_ROWS = 1 << 20;

    private static final int CELL_CHARACTERS = 32_767;
    private static final String CUT = "… [cut: too long for a cell]";
    private static final int DIGITS_OF_A_CELL = 15;
    private static final int ROWS_IN_MEMORY = 100;
    private static final byte EMPTY = 0;
    private static final byte TEXT = 1;
    private static final byte NUMBER = 2;
    private static final byte TRUTH = 3;

    @Override
    public void write(Row row, DataOutputStream out) throws IOException {
        for (Type field : fields) {
            Object value = row.get(field.getName());
            JsonValue json = JsonValues.field(field, value);
            if (json.getValueType() == JsonValue.ValueType.NULL) {
                out.writeByte(EMPTY);
            } else if (json.equals(JsonValue.TRUE) || json.equals(JsonValue.FALSE)) {
                out.writeByte(TRUTH);
                out.writeBoolean(json.equals(JsonValue.TRUE));
            } else if (json instanceof JsonNumber number && (value instanceof Double || fitsCell(number))) {
                out.writeByte(NUMBER);
                out.writeDouble(number.doubleValue());
            } else {
                byte[] text = JsonValues.text(json).getBytes(UTF_8);
                out.writeByte(TEXT);
                out.writeInt(text.length);
                out.write(text);
            }
        }
    }

    @Override
    public List<String> pack(Path staged, long rows, Path file) throws IOException {
        long cut = 0;
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(staged)));
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
                Workbook book = new Workbook(out, "taxabatch", null)) {
            book.setCompressionLevel(Deflater.BEST_SPEED);
            long left = rows;
            for (int number = 1; number == 1 || left > 0; number++) {
                int count = (int) Math.min(left, sheetRows - 1);
                cut += writeSheet(book.newWorksheet(number == 1 ? "table" : "table " + number), in, count);
                left -= count;
            }
        }
        return cut == 0
                ? List.of()
                : List.of("Cells longer than Excel's 32,767 characters were cut, and end with a mark: " + cut
                        + " of them. The other formats hold them whole.");
    }

    /** Returns how many cells were cut. */
    private long writeSheet(Worksheet sheet, DataInputStream in, int rows) throws IOException {
        long cut = 0;
        sheet.freezePane(0, 1);
        for (int column = 0; column < fields.size(); column++) {
            cut += writeText(sheet, 0, column, fields.get(column).getName());
        }
        for (int row = 1; row <= rows; row++) {
            for (int column = 0; column < fields.size(); column++) {
                switch (in.readByte()) {
                    case TEXT -> cut += writeText(sheet, row, column, new String(in.readNBytes(in.readInt()), UTF_8));
                    case NUMBER ->
                        sheet.value(
                                row, column, BigDecimal.valueOf(in.readDouble()).stripTrailingZeros());
                    case TRUTH -> sheet.value(row, column, in.readBoolean());
                    default -> {}
                }
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
        return cut;
    }

    /** Returns 1 if the text had to be cut. */
    private static int writeText(Worksheet sheet, int row, int column, String text) {
        boolean fits = text.length() <= CELL_CHARACTERS;
        int kept = CELL_CHARACTERS - CUT.length();
        String held =
                fits ? text : text.substring(0, Character.isLowSurrogate(text.charAt(kept)) ? kept - 1 : kept) + CUT;
        sheet.inlineString(row, column, XlsxText.escape(held));
        return fits ? 0 : 1;
    }

    /** Excel keeps 15 digits, so a longer number, such as an identifier, goes in as text. */
    private static boolean fitsCell(JsonNumber number) {
        return Double.isFinite(number.doubleValue())
                && (!number.isIntegral() || number.bigDecimalValue().precision() <= DIGITS_OF_A_CELL);
    }
}
