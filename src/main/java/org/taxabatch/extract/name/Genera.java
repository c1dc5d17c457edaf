package org.taxabatch.extract.name;

/** Which words can be genera, or names above the genus. */
final class Genera {
    private static final int LONGEST_ABBREVIATION = 5;

    private Genera() {}

    static boolean standsAt(Tokens tokens, int at) {
        Token word = tokens.get(at);
        boolean initial = word.text().length() == 1;
        // A comma and initials make it the author of a reference.
        boolean surname = tokens.get(at + 1).isSign(",") && new Person(tokens).isInitial(at + 2);
        return word.isCapitalized()
                && (initial ? word.dotted() : !Words.isReserved(word) && !word.isIn(Words.STRUCTURES))
                && !surname
                && !tokens.get(at + 1).isSign(":");
    }

    static boolean isAbbreviated(Token word) {
        return word.dotted() && word.text().length() <= LONGEST_ABBREVIATION;
    }

    /** Whether a bracket such as {@code (Fictella)}, {@code (subg. Fictella)} or {@code (= Agaricus)} leads to an epithet. */
    static boolean isAsideAt(Tokens tokens, int open) {
        int after = tokens.afterBracket(open);
        if (after == open || UncertaintyMarks.markedBy(tokens.get(open + 1)) != null) {
            return false;
        }
        Token next = tokens.get(after);
        return Epithets.isPlain(tokens, tokens.afterHybridSign(after))
                || next.isIn(Words.UNNAMED_SPECIES)
                || UncertaintyMarks.markedBy(next) != null
                || (!tokens.get(after - 2).dotted() && Epithets.isCapitalized(tokens, after));
    }
}
