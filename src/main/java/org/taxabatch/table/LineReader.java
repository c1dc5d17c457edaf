package org.taxabatch.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** A text file by line or by character, in bounded memory however long a line is. */
final class LineReader implements Closeable {
    /** A line and its ending as written. The text of one that is too long is cut just past the limit. */
    record Line(long number, String text, String ending) {
        boolean isTooLong() {
            return text.length() > Limits.ROW_CHARACTERS;
        }
    }

    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int end;
    private long number;

    LineReader(Reader in) {
        this.in = in;
    }

    @Nullable
    Line next() throws IOException {
        if (peek() < 0) {
            return null;
        }
        StringBuilder text = new StringBuilder();
        while (peek() >= 0 && !atLineEnd()) {
            int start = position;
            while (position < end && !atLineEnd()) {
                position++;
            }
            text.append(buffer, start, Math.min(position - start, Limits.ROW_CHARACTERS + 1 - text.length()));
        }
        int last = read();
        String ending = last == '\r' ? "\r" : last == '\n' ? "\n" : "";
        if (last == '\r' && peek() == '\n') {
            position++;
            ending = "\r\n";
        }
        return new Line(++number, text.toString(), ending);
    }

    int read() throws IOException {
        return peek() < 0 ? -1 : buffer[position++];
    }

    int peek() throws IOException {
        if (position == end) {
            position = 0;
            end = Math.max(0, in.read(buffer));
        }
        return position < end ? buffer[position] : -1;
    }

    private boolean atLineEnd() {
        return buffer[position] == '\n' || buffer[position] == '\r';
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
