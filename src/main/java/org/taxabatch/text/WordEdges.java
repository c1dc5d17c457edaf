package org.taxabatch.text;

/** Where a phrase of a text may begin or end. */
public final class WordEdges {
    private WordEdges() {}

    /**
     * Anywhere but inside a word or a number. {@code 1.5}, {@code 1,5} and {@code 1½} are numbers; a number and a
     * letter may part, as in {@code 7x5µm}, and so may ideographs, which are written without spaces.
     */
    public static boolean isEdge(String text, int at) {
        if (at == 0 || at == text.length()) {
            return true;
        }
        int before = text.codePointBefore(at);
        int after = text.codePointAt(at);
        boolean inNumber =
                (isNumeral(before) && isNumeral(after)) || isDecimalMark(text, at) || isDecimalMark(text, at - 1);
        return !inNumber && !(isSpelled(before) && isSpelled(after));
    }

    /** A letter, a numeral or an accent. */
    public static boolean isWordCharacter(int point) {
        return Character.isLetter(point) || isNumeral(point) || isAccent(point);
    }

    private static boolean isDecimalMark(String text, int at) {
        return ".,".indexOf(text.charAt(at)) >= 0
                && at > 0
                && at + 1 < text.length()
                && Character.isDigit(text.charAt(at - 1))
                && Character.isDigit(text.charAt(at + 1));
    }

    private static boolean isNumeral(int point) {
        int type = Character.getType(point);
        return Character.isDigit(point) || type == Character.OTHER_NUMBER || type == Character.LETTER_NUMBER;
    }

    private static boolean isSpelled(int point) {
        return (Character.isLetter(point) && !Character.isIdeographic(point)) || isAccent(point);
    }

    private static boolean isAccent(int point) {
        int type = Character.getType(point);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }
}
