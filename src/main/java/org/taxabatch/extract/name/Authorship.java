package org.taxabatch.extract.name;

import java.util.Set;

/** The grammar of a name's authors, such as {@code (Pers.: Fr.) de Bary, Berk. & M.A. Curtis ex Sacc.} */
final class Authorship {
    private static final Set<String> AND = Words.setOf("& et and und");
    /** These also join the two surnames of one author. */
    private static final Set<String> IBERIAN_AND = Words.setOf("y e");

    private static final Set<String> OTHERS = Words.setOf("al alii others");
    private static final Set<String> SANCTIONING = Words.setOf("fr fries pers persoon");
    private static final Set<String> VALIDATED_BY = Words.setOf("ex per");

    private final Tokens tokens;
    private final Person person;

    Authorship(Tokens tokens) {
        this.tokens = tokens;
        person = new Person(tokens);
    }

    /** The index after the authors who start at this one, or the index itself if none do. */
    int end(int from) {
        int at = from;
        while (isBracketedAuthors(at)) {
            at = tokens.afterBracket(at);
        }
        int end = team(at);
        if (end == from + 1 && isNoAuthor(from)) {
            return from;
        }
        while (end > from && (tokens.get(end).isIn(VALIDATED_BY) || isSanction(tokens, end))) {
            int next = team(end + 1);
            if (next == end + 1) {
                break;
            }
            end = next;
        }
        return end;
    }

    /** As in {@code Pers. : Fr.} */
    static boolean isSanction(Tokens tokens, int colon) {
        return tokens.get(colon).isSign(":")
                && (tokens.get(colon + 1).isIn(SANCTIONING)
                        || tokens.get(colon + 3).is("fries"));
    }

    /** A title or a collection's code before its number, or the first word of a sentence on the next line. */
    private boolean isNoAuthor(int at) {
        Token word = tokens.get(at);
        Token next = tokens.get(at + 1);
        boolean numbered = next.isNumber() && Citation.numberAt(tokens, at + 1);
        return !word.dotted()
                && ((numbered
                                && (word.isInCapitals()
                                        || next.text().length() > 3
                                        || tokens.get(at + 2).isSign(":(")))
                        || (word.startsLine() && Epithets.isPlain(tokens, at + 1)));
    }

    private boolean isBracketedAuthors(int open) {
        int close = tokens.afterBracket(open) - 1;
        if (close < open) {
            return false;
        }
        int first = tokens.skip(open + 1, "[?");
        Token word = tokens.get(first);
        boolean damagedSurname = word.isCapitalized() && !Words.isReserved(word) && !word.isIn(Words.TITLES);
        if (!damagedSurname && !word.is("auct") && !word.is("ex") && person.end(first) == first) {
            return false;
        }
        boolean dated = false;
        for (int at = first; at < close; at++) {
            Token token = tokens.get(at);
            dated |= token.isYear();
            boolean taxon = token.text().length() > 8 && Rank.shownBy(token) != null && !token.is("gonzales");
            if ((token.isNumber() && !dated) || taxon || token.isSign("×=")) {
                return false;
            }
        }
        return true;
    }

    /** A comma is inside a team if a conjunction or the end of the name closes the list. Otherwise a citation follows. */
    private int team(int from) {
        int end = person.end(from);
        int certain = end;
        boolean closed = false;
        while (end > from) {
            int joint = closed ? end : tokens.skip(end, ",");
            Token word = tokens.get(joint);
            boolean and = word.isIn(AND) || (word.isIn(IBERIAN_AND) && word.isLowerCase() && !word.dotted());
            if (tokens.get(joint + 1).isIn(OTHERS) && and) {
                return joint + 2;
            }
            int next = and ? joint + 1 : joint;
            int after = next == end ? next : person.end(next);
            if (after == next || ((joint > end || end > certain) && endsTitle(after))) {
                break;
            }
            end = after;
            certain = and ? end : certain;
            closed |= word.isIn(AND);
        }
        return end > certain && endsName(end) ? end : certain;
    }

    private boolean endsTitle(int at) {
        return Citation.numberAt(tokens, at) || (tokens.get(at).isLowerCase() && Citation.startsAt(tokens, at));
    }

    private boolean endsName(int at) {
        int index = tokens.skip(at, ",");
        Token next = tokens.get(index);
        return next.isEnd()
                || next.isIn(VALIDATED_BY)
                || (next.isYear() && tokens.get(tokens.skip(index + 1, ".")).isEnd())
                || Novelty.at(tokens, at) != null
                || LowerName.belowSpecies(tokens, index).isPresent();
    }
}
