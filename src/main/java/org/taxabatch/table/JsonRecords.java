package org.taxabatch.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
            String first = head.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && REMARK_STARTS.indexOf(line.charAt(0)) < 0)
                    .findFirst()
                    .orElse("");
            return first.startsWith("[") ? ARRAY : first.equals("{") ? INDENTED : LINES;
        }
    }

    // A comment or a Markdown fence between records.
    private static final String REMARK_STARTS = "/#`";
    private static final Pattern PYTHON_NUMBER = Pattern.compile("(NaN|-?Infinity)$");

    private final LineReader in;
    private final Layout layout;
    private long line = 1;
    private long count;
    private boolean inArray;

    JsonRecords(TextFile file, Layout layout) throws IOException {
        this.layout = layout;
        this.in = new LineReader(file.open());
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
            if (layout == Layout.LINES ? lineEnd || (separator && c == ',' && deepest > 0) : separator) {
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
            } else if (c == 'N' || c == 'y') {
                mendPythonNumber(json);
            }
        }
        if (in.peek() < 0 && depth > 0) {
            inArray = false;
        }
        return new Text(json.toString(), deepest, place);
    }

    // Python writes these though JSON has none; its NaN is a missing value of pandas.
    private static void mendPythonNumber(StringBuilder json) {
        Matcher number =
                PYTHON_NUMBER.matcher(json).region(Math.max(0, json.length() - "-Infinity".length()), json.length());
        if (number.find()) {
            json.replace(
                    number.start(), json.length(), number.group().equals("NaN") ? "null" : '"' + number.group() + '"');
        }
    }

    private void skipSeparators() throws IOException {
        for (int c = in.peek(); ; c = in.peek()) {
            if (REMARK_STARTS.indexOf(c) >= 0 && !inArray) {
                in.next();
                line++;
                continue;
            }
            if (layout == Layout.ARRAY && c == (inArray ? ']' : '[')) {
                inArray = !inArray;
            } else if (!Character.isWhitespace(c) && c != '\uFEFF' && c != ',') {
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
