package org.taxabatch.measure;

import java.util.Set;

/**
 * A number, word or sign of a description.
 *
 * @param text in lower case
 * @param cased as it was written
 * @param start in code points of the printed description, as is {@code end}
 * @param glued whether no space stands before it
 * @param mended whether it was damaged
 */
record Lexeme(Kind kind, String text, String cased, int start, int end, boolean glued, boolean mended) {
    /** What lies before the first lexeme and after the last. */
    static final Lexeme EDGE = new Lexeme(Kind.EDGE, "", "", 0, 0, false, false);

    enum Kind {
        NUMBER,
        WORD,
        DASH,
        TIMES,
        OPEN,
        CLOSE,
        /** Comma, full stop, colon or semicolon. */
        PUNCTUATION,
        SIGN,
        EDGE
    }

    boolean is(Kind other) {
        return kind == other;
    }

    boolean is(String other) {
        return text.equals(other);
    }

    boolean in(Set<String> words) {
        return words.contains(text);
    }

    boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    boolean isWord() {
        return kind == Kind.WORD;
    }

    /** Too short to tell from a damaged digit or sign. */
    boolean isShortWord() {
        return isWord() && text.length() <= 2;
    }

    boolean isLongWord() {
        return isWord() && !isShortWord();
    }

    boolean isCapitalized() {
        return isWord() && Character.isUpperCase(cased.charAt(0));
    }
}
