package org.taxabatch.extract.name;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A mark that a name is new, such as {@code sp. nov.}, {@code n. var.} or {@code comb. et stat. nov.}
 *
 * @param rank null if the mark names none
 * @param end the index of the token after it
 */
record Novelty(@Nullable Rank rank, int end) {
    private static final Set<String> NEW = Words.setOf("nov nova novum novus n new");
    private static final Set<String> SPECIES = Words.setOf("sp spec species nothosp");
    private static final Set<String> GENUS = Words.setOf("gen genus nothogen");
    private static final Set<String> RANKLESS = Words.setOf(
            "comb combinatio combination nom nomen name stat status anam hybr cl subdiv class family order");
    private static final Set<String> AND = Words.setOf("& et and");

    /** The mark at this index, maybe after a comma or in brackets; null if there is none. */
    static @Nullable Novelty at(Tokens tokens, int index) {
        int start = tokens.skip(tokens.skip(index, ",;"), "([");
        boolean newFirst = isNew(tokens.get(start));
        int first = newFirst ? start + 1 : start;
        int at = first;
        Rank rank = null;
        while (isSubject(tokens.get(at))) {
            Rank named = rank(tokens.get(at));
            rank = named == null ? rank : named;
            int next = tokens.skip(++at, ",");
            if (tokens.get(next).isIn(AND) && isSubject(tokens.get(next + 1))) {
                at = next + 1;
            } else if (!newFirst && isNew(tokens.get(next))) {
                at = next;
            }
        }
        boolean code = !tokens.get(at).dotted()
                && tokens.get(at).is("n")
                && tokens.get(at + 1).isNumber();
        if (at == first || !(newFirst || (isNew(tokens.get(at)) && !code))) {
            return null;
        }
        if (newFirst && rank != null && rank.level() == Level.BELOW_SPECIES && Epithets.isPlain(tokens, at)) {
            // In "n. var. alba" the marker belongs to the epithet.
            return null;
        }
        return new Novelty(rank, tokens.skip(newFirst ? at : at + 1, ")]"));
    }

    static boolean isNew(Token word) {
        return word.isIn(NEW);
    }

    private static boolean isSubject(Token word) {
        return word.isIn(RANKLESS) || rank(word) != null;
    }

    private static @Nullable Rank rank(Token word) {
        return word.isIn(SPECIES) ? Rank.SPECIES : word.isIn(GENUS) ? Rank.GENUS : Rank.markedBy(word);
    }
}
