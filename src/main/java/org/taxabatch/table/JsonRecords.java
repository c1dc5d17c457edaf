package org.taxabatch.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.text.TextDecoder;

/**
 * Cuts JSON Lines, a JSON array or a run of indented objects into the text of each record, before any parsing, so that
 * a broken or oversized record does not take the others with it.
 */
final class JsonRecords implements Closeable {
    /** A record's text, cut just past the limit, its greatest depth and its place after the file's name. */
    record Text(String json, int depth, String place) {}

    enum Layout {
        LINES,
        ARRAY,
        INDENTED;

        static Layout of(String head) {
            String first = head.stripLeading().lines().findFirst().orElse("").strip();
            return first.startsWith("[") ? ARRAY : first.equals("{") ? INDENTED : LINES;
        }
    }

    private final Lines in;
    private final Layout layout;
    private long line = 1;
    private long count;
    private boolean inArray;

    JsonRecords(Path file, Layout layout) throws IOException {
        this.layout = layout;
        this.in = new Lines(TextDecoder.open(file));
    }

    @Nullable
    Text next() throws IOException {
        skipSeparators();
        if (in.peek() < 0) {
            if (!inArray) {
                return null;
            }
            inArray = false;
            return new Text("", 0, "#" + ++count);
        }
        String place = layout == Layout.LINES ? ":" + line : "#" + ++count;
        StringBuilder json = new StringBuilder();
        int depth = 0;
        int deepest = 0;
        boolean inString = false;
        boolean escaped = false;
        for (int c = in.peek(); c >= 0; c = in.peek()) {
            boolean lineEnd = c == '\n' || c == '\r';
            boolean separator = !inString && depth <= 0 && (c == ',' || c == ']') && !json.isEmpty();
            if (layout == Layout.LINES ? lineEnd : separator) {
                break;
            }
            in.read();
            if (json.length() <= Limits.ROW_CHARACTERS) {
                json.append((char) c);
            }
            if (inString) {
                // No JSON string holds a line break, so one ends a string whose quote is missing.
                inString = !lineEnd && (escaped || c != '"');
                escaped = !escaped && c == '\\';
            } else if (c == '"') {
                inString = true;
            } else if (c == '{' || c == '[') {
                deepest = Math.max(deepest, ++depth);
            } else if (c == '}' || c == ']') {
                if (--depth <= 0 && layout != Layout.LINES) {
                    break;
                }
            } else if (c == 'N' && json.length() >= 3 && json.indexOf("NaN", json.length() - 3) >= 0) {
                // Python writes a missing value of pandas so.
                json.replace(json.length() - 3, json.length(), "null");
            }
        }
        if (in.peek() < 0 && depth > 0) {
            inArray = false;
        }
        return new Text(json.toString(), deepest, place);
    }

    private void skipSeparators() throws IOException {
        for (int c = in.peek(); ; c = in.peek()) {
            if (layout == Layout.ARRAY && c == (inArray ? ']' : '[')) {
                inArray = !inArray;
            } else if (!Character.isWhitespace(c) && c != '\uFEFF' && (c != ',' || layout == Layout.LINES)) {
                return;
            }
            in.read();
            if (c == '\n' || (c == '\r' && in.peek() != '\n')) {
                line++;
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
