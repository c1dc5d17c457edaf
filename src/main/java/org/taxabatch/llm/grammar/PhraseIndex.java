package org.taxabatch.llm.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.taxabatch.text.WordEdges;

/**
 * The whole-word phrases of a text, as the bytes of a JSON string. A phrase is named by its start, which is an index
 * into the places where one may begin, and by its length in bytes.
 */
final class PhraseIndex {
    private static final int MAX_BYTES = 240;
    private static final int NONE = -1;

    private final String text;
    private final byte[] bytes;
    /** By byte position: the char offset at which a phrase that stops here ends, if one may. */
    private final int[] ends;

    private final int[] positions;
    private final int[] offsets;
    private final int[] shortest;
    private final int[] longest;
    private int size;
    private int count;

    PhraseIndex(String text) {
        this.text = text;
        bytes = new byte[3 * text.length()];
        ends = new int[bytes.length + 1];
        Arrays.fill(ends, NONE);
        positions = new int[text.length()];
        offsets = new int[text.length()];
        shortest = new int[text.length()];
        encode();
        longest = new int[count];
        for (int start = 0; start < count; start++) {
            int length = Math.max(shortest[start], Math.min(MAX_BYTES, size - positions[start]));
            while (ends[positions[start] + length] == NONE) {
                length--;
            }
            longest[start] = length;
        }
    }

    private void encode() {
        // Starts from here on have seen no word end yet; those that never do are dropped.
        int open = 0;
        for (int offset = 0; offset < text.length(); ) {
            int character = text.codePointAt(offset);
            int next = offset + Character.charCount(character);
            if (isSpace(character)) {
                if (size > 0 && bytes[size - 1] != ' ') {
                    bytes[size++] = ' ';
                }
            } else {
                if (isBoundary(offset) && ",;:)]".indexOf(character) < 0 && (character != '.' || isDigit(next))) {
                    positions[count] = size;
                    offsets[count++] = offset;
                }
                append(character);
                if (isBoundary(next) && ",;:([".indexOf(character) < 0) {
                    ends[size] = next;
                    for (; open < count && isWord(character); open++) {
                        shortest[open] = size - positions[open];
                    }
                }
            }
            offset = next;
        }
        count = open;
    }

    private void append(int character) {
        if (character == '"' || character == '\\') {
            bytes[size++] = '\\';
        }
        if (character < 0x80) {
            bytes[size++] = (byte) character;
            return;
        }
        for (byte unit : Character.toString(character).getBytes(UTF_8)) {
            bytes[size++] = unit;
        }
    }

    /** Also what cannot be written: controls, half a surrogate pair, and planes whose lead bytes tokenizers omit. */
    private static boolean isSpace(int character) {
        return Character.isSpaceChar(character)
                || Character.isISOControl(character)
                || Character.getType(character) == Character.SURROGATE
                || character >= 0x40000;
    }

    private static boolean isWord(int character) {
        return !isSpace(character) && WordEdges.isWordCharacter(character);
    }

    /** The model could end a value wherever it may, so it may not cut a colour code such as 5A3, nor 5µm. */
    private boolean isBoundary(int offset) {
        return WordEdges.isEdge(text, offset)
                && !(offset > 0
                        && offset < text.length()
                        && isWord(text.codePointBefore(offset))
                        && isWord(text.codePointAt(offset)));
    }

    private boolean isDigit(int offset) {
        return offset >= 0 && offset < text.length() && Character.isDigit(text.charAt(offset));
    }

    int count() {
        return count;
    }

    /** Whether a phrase from this start has this byte after its first {@code length}. */
    boolean continues(int start, int length, byte next) {
        return length < longest[start] && bytes[positions[start] + length] == next;
    }

    boolean mayEnd(int start, int length) {
        return length >= shortest[start] && length <= longest[start] && ends[positions[start] + length] != NONE;
    }

    /** Whether two starts agree in their first bytes; both must have that many. */
    boolean agree(int start, int other, int length) {
        int from = positions[start];
        int otherFrom = positions[other];
        return length == 0 || Arrays.equals(bytes, from, from + length, bytes, otherFrom, otherFrom + length);
    }

    /** The first start that does not overlap the phrase, or the count if there is none. */
    int after(int start, int length) {
        int next = start;
        while (next < count && positions[next] < positions[start] + length) {
            next++;
        }
        return next;
    }

    int startOffset(int start) {
        return offsets[start];
    }

    int endOffset(int start, int length) {
        return ends[positions[start] + length];
    }
}
