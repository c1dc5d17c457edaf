package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.apache.parquet.schema.Type;

/** CSV as spreadsheets read it. */
record CsvEncoder(List<Type> fields) implements RowEncoder {
    @Override
    public void writeHeader(DataOutputStream out) throws IOException {
        // Without the byte-order mark Excel reads the file in the system's code page.
        StringJoiner line = new StringJoiner(",", "\uFEFF", "\r\n");
        fields.forEach(field -> line.add(guarded(field.getName())));
        out.write(line.toString().getBytes(UTF_8));
    }

    @Override
    public void write(Row row, DataOutputStream out) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < fields.size(); column++) {
            Type field = fields.get(column);
            Object value = row.get(field.getName());
            line.append(column == 0 ? "" : ",").append(value == null ? "" : cell(field, value));
        }
        // A blank line is no row to any reader.
        out.write(line.append(line.isEmpty() ? "\"\"\r\n" : "\r\n").toString().getBytes(UTF_8));
    }

    private static String cell(Type field, Object value) {
        if (value instanceof String text && JsonValues.holdsText(field)) {
            return guarded(text);
        }
        String literal = JsonValues.literal(field, value);
        if (literal != null) {
            return literal;
        }
        JsonValue json = JsonValues.field(field, value);
        if (json.getValueType() == JsonValue.ValueType.NULL) {
            return "";
        }
        return json instanceof JsonNumber ? json.toString() : guarded(JsonValues.text(json));
    }

    // Semicolons and tabs are quoted too: a spreadsheet may split on them, and what follows one could start a formula.
    private static String guarded(String unguarded) {
        String text = FormulaGuard.add(unguarded);
        boolean plain = !text.isBlank();
        for (int at = 0; plain && at < text.length(); at++) {
            plain = ",;\t|\"\r\n".indexOf(text.charAt(at)) < 0;
        }
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
