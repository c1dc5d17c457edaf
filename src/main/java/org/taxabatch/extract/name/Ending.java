package org.taxabatch.extract.name;

/** Judges by what follows a name whether all of it was read. */
final class Ending {
    private static final String CLOSING_SIGNS = ",.;:([—–-−=≡" + NameText.PARAGRAPH_BREAK;

    private Ending() {}

    /** False if the name seems to go on: a damaged word, an unknown one, an open bracket or a missing author. */
    static boolean isOrderly(Tokens tokens, int at) {
        Token next = tokens.get(at);
        return switch (next.kind()) {
            case END -> true;
            case NUMBER -> next.gap() != Token.Gap.NONE || !continuesWord(tokens.get(at + 1));
            case WORD ->
                next.isCapitalized()
                        || (Words.isReserved(next) && !next.is("et") && !next.is("ex") && Doubts.markedBy(next) == null)
                        || next.text().length() == 1
                        || Novelty.at(tokens, at) != null;
            case SIGN -> next.isSign(CLOSING_SIGNS) && !isUnreadAuthors(tokens, at);
        };
    }

    /** Whether nothing follows but the end, a year, a figure or another part of the treatment. */
    static boolean isFinal(Tokens tokens, int index) {
        int at = tokens.skip(tokens.skip(index, ",."), "(—–-");
        Token next = tokens.get(at);
        return next.isEnd()
                || next.isYear()
                || next.isIn(Words.SEQUELS)
                || next.isSign(NameText.PARAGRAPH_BREAK)
                || Novelty.at(tokens, index) != null;
    }

    private static boolean continuesWord(Token token) {
        return token.isLowerCase() && token.gap() == Token.Gap.NONE;
    }

    private static boolean isUnreadAuthors(Tokens tokens, int at) {
        return tokens.get(at).isSign("(")
                && tokens.afterBracket(at) == at
                && tokens.get(at + 1).isCapitalized()
                && !Words.isReserved(tokens.get(at + 1));
    }
}
