package org.taxabatch.extract.name;

/** Tells the title of a journal or book from an author where no comma does, by the volume or page that follows. */
final class Citation {
    private static final int LONGEST_TITLE = 8;

    private Citation() {}

    /** Whether a volume or page stands here, maybe after a comma. A year or a footnote's mark is neither. */
    static boolean numberAt(Tokens tokens, int index) {
        int at = tokens.skip(index, ",:");
        if (tokens.get(at).text().equals("p") || tokens.get(at).is("vol")) {
            at++;
        }
        Token number = tokens.get(at);
        return number.isNumber()
                && !number.isYear()
                && (number.gap() != Token.Gap.NONE || number.text().length() > 2);
    }

    /** Whether the words from here on lead to a volume or page, or to a word that only titles have. */
    static boolean startsAt(Tokens tokens, int index) {
        for (int at = index; at < index + LONGEST_TITLE; at++) {
            Token word = tokens.get(at);
            if (numberAt(tokens, at) || (word.isCapitalized() && word.isIn(Words.TITLES))) {
                return true;
            }
            if (!word.isWord() || endsTitle(word)) {
                return false;
            }
        }
        return false;
    }

    private static boolean endsTitle(Token word) {
        return Words.isReserved(word)
                && word.text().length() > 1
                && !word.is("of")
                && !(word.is("can") && word.dotted());
    }
}
