package org.taxabatch.extract.name;

import java.util.Set;

/** Judges by what follows a name whether all of it was read. */
final class Ending {
    private static final String CLOSING_SIGNS = ",.;:([)]—–-−=≡" + NameText.PARAGRAPH_BREAK;

    /** An author is missing after the first two. The others make the name that of several species. */
    private static final Set<String> UNFINISHED = Words.setOf("et ex agg aggr complex group clade gr");

    private Ending() {}

    /** False if the name seems to go on: a damaged word, an unknown one, an open bracket or a missing author. */
    static boolean isOrderly(Tokens tokens, int at) {
        Token next = tokens.get(at);
        return switch (next.kind()) {
            case END -> true;
            case NUMBER -> next.gap() != Token.Gap.NONE || !continuesWord(tokens.get(at + 1));
            case WORD -> isOrderlyWord(tokens, at);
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

    private static boolean isOrderlyWord(Tokens tokens, int at) {
        Token word = tokens.get(at);
        if (word.text().length() == 1) {
            return word.startsLine() || !Epithets.isPlain(tokens, at + 1);
        }
        return word.isCapitalized()
                || Novelty.at(tokens, at) != null
                || (Words.isReserved(word) && !word.isIn(UNFINISHED) && UncertaintyMarks.markedBy(word) == null);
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
