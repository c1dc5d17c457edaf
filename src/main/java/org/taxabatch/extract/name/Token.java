package org.taxabatch.extract.name;

import java.util.Set;

/**
 * A word, a number or a sign.
 *
 * @param text as printed, without a full stop after it
 * @param key the text in lower case
 * @param dotted whether it is a word with a full stop after it
 * @param end the offset after it and its full stop
 * @param gap what parts it from the token before it
 */
record Token(Kind kind, String text, String key, boolean dotted, int start, int end, Gap gap) {
    /** With the signs that mark a name as they do. */
    static final String QUOTES = "\"“”„'‘’«»}†";

    enum Kind {
        WORD,
        NUMBER,
        SIGN,
        END
    }

    enum Gap {
        NONE,
        SPACE,
        LINE_END
    }

    boolean is(String wanted) {
        return key.equals(wanted);
    }

    boolean isIn(Set<String> keys) {
        return keys.contains(key);
    }

    boolean isSign(String anyOf) {
        return kind == Kind.SIGN && anyOf.contains(text);
    }

    boolean isWord() {
        return kind == Kind.WORD;
    }

    boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    boolean isEnd() {
        return kind == Kind.END;
    }

    boolean isCapitalized() {
        return isWord() && Character.isUpperCase(text.charAt(0));
    }

    boolean isLowerCase() {
        return isWord() && !isCapitalized();
    }

    boolean isInCapitals() {
        return isCapitalized() && text.length() > 2 && text.chars().noneMatch(Character::isLowerCase);
    }

    boolean isYear() {
        return isNumber() && text.length() == 4 && text.compareTo("1700") >= 0 && text.compareTo("2100") < 0;
    }

    boolean startsLine() {
        return gap == Gap.LINE_END;
    }

    /** With one capital, at its start. */
    String capitalized() {
        return text.charAt(0) + key.substring(1);
    }
}
