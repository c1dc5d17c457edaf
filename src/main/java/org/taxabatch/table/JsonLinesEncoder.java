package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.parquet.schema.Type;

/** One JSON object a line. Plain values are written directly, since a table of traits has millions of them. */
final class JsonLinesEncoder implements RowEncoder {
    private static final int USUAL_LINE = 2048;

    private final List<Type> fields;
    private final List<String> keys;

    JsonLinesEncoder(Schema schema) {
        fields = schema.parquet().getFields();
        keys = schema.names().stream()
                .map(name -> appendString(new StringBuilder(), name).append(':').toString())
                .toList();
    }

    @Override
    public void write(Row row, DataOutputStream out) throws IOException {
        StringBuilder line = new StringBuilder(USUAL_LINE).append('{');
        for (int column = 0; column < fields.size(); column++) {
            Type field = fields.get(column);
            Object value = row.get(field.getName());
            line.append(column == 0 ? "" : ",").append(keys.get(column));
            if (value == null) {
                line.append("null");
            } else if (value instanceof String text && JsonValues.holdsText(field)) {
                appendString(line, text);
            } else {
                String literal = JsonValues.literal(field, value);
                line.append(literal != null ? literal : JsonValues.field(field, value));
            }
        }
        out.write(line.append("}\n").toString().getBytes(UTF_8));
    }

    private static StringBuilder appendString(StringBuilder json, String text) {
        json.append('"');
        int plainFrom = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c < ' ' || c == '"' || c == '\\') {
                int named = "\"\\\b\f\n\r\t".indexOf(c);
                json.append(text, plainFrom, at).append('\\');
                json.append(named >= 0 ? "\"\\bfnrt".charAt(named) : "u%04x".formatted((int) c));
                plainFrom = at + 1;
            }
        }
        return (plainFrom == 0 ? json.append(text) : json.append(text, plainFrom, text.length())).append('"');
    }
}
