package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The bytes of an answer and the tree of its finished strings, which are named by their number. Both only grow, so a
 * trial is undone by setting their sizes back.
 */
final class Transcript {
    /** The parent of a top-level key. */
    static final int ROOT = -1;

    // The kinds of string. That of a value which was copied from the text is its phrase's start, 0 or more.
    static final int KEY = -1;
    static final int FREE_VALUE = -2;
    static final int BARE_VALUE = -3;

    private static final int PARENT = 0;
    private static final int FROM = 1;
    private static final int TO = 2;
    private static final int KIND = 3;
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

    /** Records the bytes from an offset to the end as a string, and returns its number. */
    int finish(int parent, int from, int kind) {
        if (count * FIELDS == strings.length) {
            strings = Arrays.copyOf(strings, 2 * strings.length);
        }
        int at = count * FIELDS;
        strings[at + PARENT] = parent;
        strings[at + FROM] = from;
        strings[at + TO] = length;
        strings[at + KIND] = kind;
        return count++;
    }

    int parent(int string) {
        return strings[string * FIELDS + PARENT];
    }

    int from(int string) {
        return strings[string * FIELDS + FROM];
    }

    /** The offset of its closing quote. */
    int to(int string) {
        return strings[string * FIELDS + TO];
    }

    int kind(int string) {
        return strings[string * FIELDS + KIND];
    }

    /** How many strings under the same key, up to and with this one, are equal to it. */
    int equalSiblings(int string) {
        int equal = 0;
        for (int other = parent(string) + 1; other <= string; other++) {
            if (parent(other) == parent(string)
                    && Arrays.equals(bytes, from(other), to(other), bytes, from(string), to(string))) {
                equal++;
            }
        }
        return equal;
    }

    boolean is(int string, byte[] text) {
        return Arrays.equals(bytes, from(string), to(string), text, 0, text.length);
    }

    /** Whether the unfinished string that begins at the offset is the beginning of the text. */
    boolean begins(int from, byte[] text) {
        return length - from <= text.length && Arrays.equals(bytes, from, length, text, 0, length - from);
    }

    String text() {
        return new String(bytes, 0, length, UTF_8);
    }

    /** With its escapes resolved. */
    String string(int string) {
        return StringBytes.unescape(new String(bytes, from(string), to(string) - from(string), UTF_8));
    }

    /** The keys above a string. */
    List<String> path(int string) {
        Deque<String> keys = new ArrayDeque<>();
        for (int key = parent(string); key != ROOT; key = parent(key)) {
            keys.addFirst(string(key));
        }
        return List.copyOf(keys);
    }
}
