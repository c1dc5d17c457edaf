package org.taxabatch.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.table.LineReader.Line;

/**
 * Splits delimited text into records. Unlike the usual parsers it bounds a record's size, and a quote that is never
 * closed costs its own line and not the rest of the file.
 */
final class CsvRecords implements Closeable {
    /** Stands for the delimiter of a table of one column: no line holds it. */
    static final char NO_DELIMITER = '\n';

    enum Fault {
        NONE,
        TOO_LONG,
        UNCLOSED_QUOTE
    }

    /** The cells that start on a line; an empty cell is null unless it was quoted. */
    record Cells(long line, List<@Nullable String> values, Fault fault) {
        /** The number of cells up to the last that holds something. */
        int width() {
            int width = values.size();
            while (width > 0 && isBlank(values.get(width - 1))) {
                width--;
            }
            return width;
        }

        long filled() {
            return values.stream().filter(value -> !isBlank(value)).count();
        }

        private static boolean isBlank(@Nullable String value) {
            return value == null || value.isBlank();
        }
    }

    private static final int MAX_LINES = 10_000;

    private final LineReader lines;
    private final char delimiter;
    private final boolean backslashEscapes;
    private final Deque<Line> unread = new ArrayDeque<>();
    private final Deque<Line> continuations = new ArrayDeque<>();
    private Line line = new Line(0, "", "");
    private int position;
    private int size;

    CsvRecords(Reader in, char delimiter, boolean backslashEscapes) {
        this.lines = new LineReader(in);
        this.delimiter = delimiter;
        this.backslashEscapes = backslashEscapes;
    }

    @Nullable
    Cells next() throws IOException {
        Line first = nextLine();
        if (first == null) {
            return null;
        }
        if (first.isTooLong()) {
            return new Cells(first.number(), List.of(), Fault.TOO_LONG);
        }
        line = first;
        size = first.text().length();
        continuations.clear();
        List<@Nullable String> values = new ArrayList<>();
        for (position = 0; position <= line.text().length(); position++) {
            int start = position;
            skipSpaces();
            if (line.text().startsWith("\"", position)) {
                Line opening = line;
                String value = quoted();
                skipSpaces();
                if (value != null && (position == line.text().length() || at(delimiter))) {
                    values.add(value);
                    continue;
                }
                if (value == null || line.number() != opening.number()) {
                    continuations.descendingIterator().forEachRemaining(unread::addFirst);
                    return new Cells(first.number(), List.of(), Fault.UNCLOSED_QUOTE);
                }
            }
            // Also a cell such as `"Big" cap`, whose quotes are part of its text.
            int next = line.text().indexOf(delimiter, position);
            position = next < 0 ? line.text().length() : next;
            values.add(position == start ? null : line.text().substring(start, position));
        }
        return new Cells(first.number(), values, Fault.NONE);
    }

    private @Nullable String quoted() throws IOException {
        StringBuilder value = new StringBuilder();
        position++;
        while (true) {
            while (position < line.text().length()) {
                char c = line.text().charAt(position++);
                if (c == '"' ? at('"') : c == '\\' && backslashEscapes && (at('"') || at('\\'))) {
                    c = line.text().charAt(position++);
                } else if (c == '"') {
                    return value.toString();
                }
                value.append(c);
            }
            value.append(line.ending());
            Line next = nextLine();
            if (next == null) {
                return null;
            }
            continuations.add(next);
            line = next;
            position = 0;
            size += next.text().length() + 1;
            if (size > Limits.ROW_CHARACTERS || continuations.size() >= MAX_LINES) {
                return null;
            }
        }
    }

    private void skipSpaces() {
        while (at(' ')) {
            position++;
        }
    }

    private boolean at(char c) {
        return position < line.text().length() && line.text().charAt(position) == c;
    }

    private @Nullable Line nextLine() throws IOException {
        return unread.isEmpty() ? lines.next() : unread.poll();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
