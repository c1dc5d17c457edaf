package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.taxabatch.error.BadInputException;

/** The bytes that are staged for a table: the final ones for JSON Lines and CSV, a {@link ParquetSpool} for Parquet. */
record RowEncoder(TableFormat format, MessageType type) {
    void writeHeader(DataOutputStream out) throws IOException {
        if (format == TableFormat.CSV) {
            // Without the byte-order mark Excel reads the file in the system's code page.
            StringJoiner line = new StringJoiner(",", "\uFEFF", "\r\n");
            type.getFields().forEach(field -> line.add(quoted(FormulaGuard.add(field.getName()))));
            out.write(line.toString().getBytes(UTF_8));
        }
    }

    void write(Row row, DataOutputStream out) throws IOException {
        for (Type field : type.getFields()) {
            if (field.isRepetition(Type.Repetition.REQUIRED) && row.get(field.getName()) == null) {
                throw new BadInputException(
                        "bad-table", "Column \"" + field.getName() + "\" is required, but a row has none.");
            }
        }
        switch (format) {
            case PARQUET -> ParquetSpool.write(type, row.values(), out);
            case JSONL -> out.write((JsonValues.object(type, row.values()) + "\n").getBytes(UTF_8));
            case CSV -> out.write(csv(row).getBytes(UTF_8));
        }
    }

    private String csv(Row row) {
        List<String> cells = type.getFields().stream()
                .map(field -> cell(JsonValues.field(field, row.get(field.getName()))))
                .toList();
        String line = String.join(",", cells);
        // A blank line is no row to any reader.
        return (line.isEmpty() ? "\"\"" : line) + "\r\n";
    }

    private static String cell(JsonValue value) {
        if (value.getValueType() == JsonValue.ValueType.NULL) {
            return "";
        }
        return value instanceof JsonNumber ? value.toString() : quoted(FormulaGuard.add(JsonValues.text(value)));
    }

    // Semicolons and tabs too: a spreadsheet may split on them, and what follows one could start a formula.
    private static String quoted(String text) {
        boolean plain = !text.isBlank() && text.chars().noneMatch(c -> ",;\t|\"\r\n".indexOf(c) >= 0);
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
