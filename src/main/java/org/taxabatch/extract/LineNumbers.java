package org.taxabatch.extract;

import java.util.Arrays;
import org.taxabatch.error.BadInputException;

/** The line numbers of a text's offsets. Asking is quick when each offset is near the one before. */
final class LineNumbers {
    private int[] ends = new int[1024];
    private int current;

    LineNumbers(String text) {
        int count = 0;
        for (int start = 0; start <= text.length(); count++) {
            int found = text.indexOf('\n', start);
            int end = found < 0 ? text.length() : found;
            if (end - start > AnnotationParser.MAX_LINE_LENGTH) {
                throw new BadInputException(
                        "past-limit",
                        "Line " + (count + 1) + " has more than " + AnnotationParser.MAX_LINE_LENGTH
                                + " characters. Save the document with its line breaks.");
            }
            if (count == AnnotationParser.MAX_LINES) {
                throw new BadInputException(
                        "past-limit",
                        "The document has more than " + AnnotationParser.MAX_LINES
                                + " lines. Split it into several files.");
            }
            if (count == ends.length) {
                ends = Arrays.copyOf(ends, 2 * count);
            }
            ends[count] = end;
            start = end + 1;
        }
    }

    int numberAt(int offset) {
        while (ends[current] < offset) {
            current++;
        }
        while (current > 0 && ends[current - 1] >= offset) {
            current--;
        }
        return current + 1;
    }
}
