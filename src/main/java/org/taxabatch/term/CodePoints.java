package org.taxabatch.term;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts between the code points that spans count and the indexes of a string. */
final class CodePoints {
    private final int length;

    /** The index of the second half of each surrogate pair. Nearly always there is none. */
    private final int[] secondHalves;

    CodePoints(String text) {
        length = text.length();
        secondHalves = text.codePointCount(0, length) == length
                ? new int[0]
                : IntStream.range(1, length)
                        .filter(at -> Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at)))
                        .toArray();
    }

    int count() {
        return length - secondHalves.length;
    }

    int at(int index) {
        int found = Arrays.binarySearch(secondHalves, index);
        return index - (found >= 0 ? found : -found - 1);
    }

    int index(int codePoint) {
        int pairs = 0;
        while (pairs < secondHalves.length && secondHalves[pairs] <= codePoint + pairs) {
            pairs++;
        }
        return codePoint + pairs;
    }
}
