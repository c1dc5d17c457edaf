package org.taxabatch.icu;

import com.ibm.icu.text.Replaceable;

/**
 * The text that a transliterator works on. ICU cannot be interrupted, but every rule reads and writes through here, so
 * an exception from here stops a runaway on its own thread. The gap at the last edit keeps a long text linear.
 */
final class GuardedText implements Replaceable {
    private static final int READS_BETWEEN_CLOCK_CHECKS = 1 << 14;

    private final Allowance allowance;
    private char[] chars;
    private int gapStart;
    private int gapEnd;
    private int work;

    GuardedText(String text, Allowance allowance) {
        this.allowance = allowance;
        gapEnd = 16 + text.length() / 2;
        chars = new char[gapEnd + text.length()];
        text.getChars(0, text.length(), chars, gapEnd);
    }

    @Override
    public int length() {
        return chars.length - (gapEnd - gapStart);
    }

    @Override
    public char charAt(int offset) {
        spend(1);
        return chars[offset < gapStart ? offset : offset + gapEnd - gapStart];
    }

    @Override
    public int char32At(int offset) {
        char c = charAt(offset);
        if (Character.isHighSurrogate(c) && offset + 1 < length() && Character.isLowSurrogate(charAt(offset + 1))) {
            return Character.toCodePoint(c, charAt(offset + 1));
        }
        if (Character.isLowSurrogate(c) && offset > 0 && Character.isHighSurrogate(charAt(offset - 1))) {
            return Character.toCodePoint(charAt(offset - 1), c);
        }
        return c;
    }

    @Override
    public void getChars(int start, int limit, char[] target, int targetStart) {
        for (int i = start; i < limit; i++) {
            target[targetStart + i - start] = charAt(i);
        }
    }

    @Override
    public void replace(int start, int limit, String text) {
        int at = makeRoom(start, limit, text.length());
        text.getChars(0, text.length(), chars, at);
    }

    @Override
    public void replace(int start, int limit, char[] text, int textStart, int textLength) {
        int at = makeRoom(start, limit, textLength);
        System.arraycopy(text, textStart, chars, at, textLength);
    }

    @Override
    public void copy(int start, int limit, int destination) {
        char[] copied = new char[limit - start];
        getChars(start, limit, copied, 0);
        replace(destination, destination, copied, 0, copied.length);
    }

    @Override
    public boolean hasMetaData() {
        return false;
    }

    @Override
    public String toString() {
        return new StringBuilder(length())
                .append(chars, 0, gapStart)
                .append(chars, gapEnd, chars.length - gapEnd)
                .toString();
    }

    private int makeRoom(int start, int limit, int size) {
        int end = Math.min(limit, length());
        allowance.checkLength((long) length() - (end - start) + size);
        int moved = end - gapStart;
        spend(1 + Math.abs(moved) / 64);
        if (moved < 0) {
            System.arraycopy(chars, end, chars, gapEnd + moved, -moved);
        } else {
            System.arraycopy(chars, gapEnd, chars, gapStart, moved);
        }
        gapEnd += moved;
        if (gapEnd - start < size) {
            int tail = chars.length - gapEnd;
            char[] larger = new char[chars.length + Math.max(size, chars.length / 2)];
            System.arraycopy(chars, 0, larger, 0, start);
            System.arraycopy(chars, gapEnd, larger, larger.length - tail, tail);
            chars = larger;
            gapEnd = larger.length - tail;
        }
        gapStart = start + size;
        return start;
    }

    private void spend(int amount) {
        work += amount;
        if (work > READS_BETWEEN_CLOCK_CHECKS) {
            work = 0;
            allowance.checkTime();
        }
    }
}
