package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation;

/**
 * The bytes of an answer and the tree of its finished strings. Both only grow, so a trial is undone by setting their
 * sizes back.
 */
final class Transcript {
    static final int ROOT = -1;
    /** In place of a phrase's start. */
    static final int KEY = -1;

    static final int FREE_VALUE = -2;

    private static final int PARENT = 0;
    private static final int FROM = 1;
    private static final int TO = 2;
    private static final int START = 3;
    private static final int FIELDS = 4;

    private byte[] bytes = new byte[256];
    private int[] strings = new int[32 * FIELDS];
    private int length;
    private int count;

    int length() {
        return length;
    }

    int count() {
        return count;
    }

    void truncate(int newLength, int newCount) {
        length = newLength;
        count = newCount;
    }

    void append(byte unit) {
        if (length == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
        bytes[length++] = unit;
    }

    byte last() {
        return length == 0 ? 0 : bytes[length - 1];
    }

    /** Records the bytes from an offset to the end as a string, and returns its index. */
    int finish(int parent, int from, int start) {
        if (count * FIELDS == strings.length) {
            strings = Arrays.copyOf(strings, 2 * strings.length);
        }
        int at = count * FIELDS;
        strings[at + PARENT] = parent;
        strings[at + FROM] = from;
        strings[at + TO] = length;
        strings[at + START] = start;
        return count++;
    }

    int parent(int string) {
        return field(string, PARENT);
    }

    int children(int parent) {
        return countWhere(PARENT, parent);
    }

    int uses(int start) {
        return countWhere(START, start);
    }

    private int countWhere(int field, int value) {
        int found = 0;
        for (int string = 0; string < count; string++) {
            found += field(string, field) == value ? 1 : 0;
        }
        return found;
    }

    boolean hasChild(int parent, byte[] text) {
        return hasChild(parent, count, text, 0, text.length);
    }

    /** Whether the unfinished string that begins at the offset equals a child of the parent. */
    boolean wouldRepeat(int parent, int from) {
        return hasChild(parent, count, bytes, from, length);
    }

    boolean repeats(int string) {
        return hasChild(parent(string), string, bytes, field(string, FROM), field(string, TO));
    }

    private boolean hasChild(int parent, int before, byte[] text, int from, int to) {
        for (int string = parent + 1; string < before; string++) {
            if (parent(string) == parent && is(string, text, from, to)) {
                return true;
            }
        }
        return false;
    }

    boolean is(int string, byte[] text, int from, int to) {
        return Arrays.equals(bytes, field(string, FROM), field(string, TO), text, from, to);
    }

    /** Whether the unfinished string that begins at the offset is the beginning of the text. */
    boolean begins(int from, byte[] text) {
        return length - from <= text.length && Arrays.equals(bytes, from, length, text, 0, length - from);
    }

    String text() {
        return new String(bytes, 0, length, UTF_8);
    }

    List<Generation.Value> values(PhraseIndex phrases, boolean ordered, @Nullable Likelihood likelihood) {
        List<Generation.Value> values = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int string = 0; string < count; string++) {
            int start = field(string, START);
            if (start == KEY || (!ordered && repeats(string))) {
                continue;
            }
            List<String> path = path(string);
            String text = FreeString.unescape(written(string));
            Double confidence = likelihood == null ? null : confidence(string, likelihood);
            if (start != FREE_VALUE) {
                int size = field(string, TO) - field(string, FROM);
                start = ordered ? start : phrases.likeliest(start, size, path.get(0), taken);
                taken.set(start, phrases.after(start, size));
                values.add(new Generation.Value(
                        path, text, phrases.startOffset(start), phrases.endOffset(start, size), confidence));
            } else if (!text.isBlank()) {
                values.add(new Generation.Value(path, text.strip(), -1, -1, confidence));
            }
        }
        return List.copyOf(values);
    }

    /** Each string answers for the bytes from the end of the one before it to its own closing quote. */
    private double confidence(int value, Likelihood likelihood) {
        double log = 0;
        for (int string = value; string != ROOT; string = parent(string)) {
            log += likelihood.log(string == 0 ? 0 : field(string - 1, TO) + 1, field(string, TO) + 1);
        }
        return Likelihood.confidence(log);
    }

    private List<String> path(int value) {
        Deque<String> keys = new ArrayDeque<>();
        for (int key = parent(value); key != ROOT; key = parent(key)) {
            keys.addFirst(written(key));
        }
        return List.copyOf(keys);
    }

    private String written(int string) {
        return new String(bytes, field(string, FROM), field(string, TO) - field(string, FROM), UTF_8);
    }

    private int field(int string, int field) {
        return strings[string * FIELDS + field];
    }
}
