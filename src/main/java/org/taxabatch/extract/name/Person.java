package org.taxabatch.extract.name;

import java.util.Set;
import java.util.regex.Pattern;

/** The grammar of one author, such as {@code M.A. Curtis}, {@code Zhu L. Yang}, {@code de los Ríos} or {@code Hook.f.} */
final class Person {
    private static final int MOST_FURTHER_WORDS = 5;
    private static final Pattern INITIALS = Pattern.compile("\\p{Lu}(?:\\.?-\\p{L})*+|Th|Ch|Chr|Ph|St|Wm|Yu|Joh|Jos");
    private static final Pattern JOINED_PARTICLE =
            Pattern.compile("(?:[dlt]['’]|dell['’]|de|du|van|von|[ae]l-|de-|van-)\\p{Lu}.*");
    private static final Set<String> NAMELESS = Words.setOf("hort anon");
    private static final Set<String> SUFFIXES =
            Words.setOf("fil filius fils jr jnr jun junior sr sen senior bis ter père pater");
    private static final Set<String> SENSES = Words.setOf("lat lato str stricto");

    private final Tokens tokens;

    Person(Tokens tokens) {
        this.tokens = tokens;
    }

    /** The index after the author who starts at this one, or the index itself if none does. */
    int end(int from) {
        if (tokens.get(from).isIn(NAMELESS) && !Citation.startsAt(tokens, from + 1)) {
            return from + 1;
        }
        boolean form =
                tokens.get(from).is("f") && LowerName.belowSpecies(tokens, from).isPresent();
        if (form || Novelty.at(tokens, from) != null || tokens.get(from + 1).isIn(SENSES)) {
            return from;
        }
        int at = tokens.get(from).is("in") && tokens.get(from + 1).key().matches("['’]t") ? from + 1 : from;
        while (isInitial(at) || isParticle(at)) {
            at++;
        }
        if (isSurname(at)) {
            return afterSuffix(afterFurtherNames(at + 1));
        }
        if (at > from
                && tokens.get(at).isIn(Words.PARTICLES)
                && tokens.get(at - 1).isIn(Words.PARTICLES)) {
            // As in "Van den heede".
            return Epithets.isPlain(tokens, at + 1) ? at + 2 : from;
        }
        boolean titleFollows = tokens.get(at).isCapitalized() && tokens.get(at).isIn(Words.TITLES);
        if (titleFollows && at > from) {
            return tokens.get(from).is("l") || tokens.get(from - 1).isSign("&") ? from + 1 : from;
        }
        boolean lostItsStop =
                tokens.get(at).gap() == Token.Gap.NONE && tokens.get(at).isCapitalized();
        return at > from && tokens.get(at - 1).dotted() ? afterSuffix(lostItsStop ? at + 1 : at) : from;
    }

    boolean isInitial(int at) {
        Token word = tokens.get(at);
        if (!word.isCapitalized()
                || word.text().length() > 7
                || !INITIALS.matcher(word.text()).matches()) {
            return false;
        }
        return word.dotted()
                || (word.text().length() == 1
                        && !word.is("x")
                        && tokens.get(at + 1).isCapitalized());
    }

    private boolean isParticle(int at) {
        Token next = tokens.get(at + 1);
        return tokens.get(at).isIn(Words.PARTICLES)
                && (tokens.get(at).dotted() || !tokens.get(at).key().matches("[vd]"))
                && (next.isIn(Words.PARTICLES) || isSurname(at + 1) || isInitial(at + 1))
                && LowerName.belowSpecies(tokens, at).isEmpty();
    }

    private boolean isSurname(int at) {
        Token word = tokens.get(at);
        if (!word.isCapitalized()) {
            return word.isWord() && JOINED_PARTICLE.matcher(word.text()).matches();
        }
        if (word.text().length() < 2) {
            return false;
        }
        if (Words.isReserved(word) || word.isIn(Words.TITLES) || word.isIn(Words.STRUCTURES)) {
            return isSurnameDespiteItsMeaning(at);
        }
        boolean label = tokens.get(at + 1).isSign(":")
                && !Authorship.isSanction(tokens, at + 1)
                && !isInitial(at - 1)
                && (word.startsLine()
                        || (tokens.get(at - 1).isCapitalized()
                                && !tokens.get(at + 2).isNumber()));
        return !label && !word.key().endsWith("aceae") && !word.key().endsWith("mycota");
    }

    /** As in {@code Lam.}, {@code De Not.} and {@code T.W. May}. */
    private boolean isSurnameDespiteItsMeaning(int at) {
        Token word = tokens.get(at);
        Token next = tokens.get(at + 1);
        if (word.is("mb")) {
            return word.dotted() && next.isCapitalized();
        }
        if (!word.isIn(Words.ALSO_AUTHORS) || Citation.numberAt(tokens, at + 1)) {
            return false;
        }
        if (word.isIn(Words.TITLES)) {
            return startsPerson(at) || !Citation.startsAt(tokens, at + 1);
        }
        boolean otherUse = (next.isSign(":") && !Authorship.isSanction(tokens, at + 1))
                || LowerName.belowGenus(tokens, at).isPresent()
                || Epithets.isPlain(tokens, at + 1)
                || (next.isIn(Words.PROSE) && !next.is("and"));
        return !otherUse
                && (word.dotted() || startsPerson(at) || tokens.get(at - 1).dotted());
    }

    private boolean startsPerson(int at) {
        Token before = tokens.get(at - 1);
        return !before.isCapitalized() || at == 1 || (before.isInCapitals() && !before.dotted());
    }

    /** A second surname, or the initials and surname after a given name. */
    private int afterFurtherNames(int from) {
        int end = from;
        while (end < from + MOST_FURTHER_WORDS
                && (isSurname(end) || isInitial(end) || isParticle(end))
                && Novelty.at(tokens, end) == null
                && !tokens.get(end + 1).isIn(SENSES)
                && LowerName.belowSpecies(tokens, end).isEmpty()
                && !startsOtherLine(end)
                && !isAbbreviatedGenus(end)) {
            end++;
        }
        if (end == from) {
            return from;
        }
        Token next = tokens.get(end);
        if (Citation.startsAt(tokens, from)) {
            boolean oneWordTitle = next.isIn(Words.TITLES)
                    && next.key().matches(".*(?:ia|taxon)")
                    && Citation.numberAt(tokens, end + 1);
            boolean titleBelow = next.startsLine() && !tokens.get(from).startsLine();
            return titleBelow || (oneWordTitle && !tokens.get(from - 1).dotted()) ? end : afterCertainNames(from, end);
        }
        boolean sentence = !tokens.get(end - 1).dotted()
                && next.isLowerCase()
                && (next.isIn(Words.PROSE) ? !next.is("and") : Epithets.isPlain(tokens, end));
        return sentence && afterSuffix(end) == end ? afterCertainNames(from, end) : end;
    }

    private boolean isAbbreviatedGenus(int at) {
        return isInitial(at) && Epithets.isPlain(tokens, at + 1);
    }

    private boolean startsOtherLine(int at) {
        return tokens.get(at).startsLine()
                && !isInitial(at)
                && !isInitial(at - 1)
                && !tokens.get(at - 1).isIn(Words.PARTICLES)
                && !tokens.get(at + 1).isSign("&")
                && Novelty.at(tokens, at + 1) == null;
    }

    /** Of the further words, those that cannot be the start of a title or sentence. */
    private int afterCertainNames(int from, int limit) {
        int at = from;
        while (at < limit && (isInitial(at) || isParticle(at))) {
            at++;
        }
        boolean joined = tokens.get(from).gap() == Token.Gap.NONE;
        boolean afterGivenName =
                at > from && !tokens.get(from - 1).dotted() && !tokens.get(from).startsLine();
        return at < limit && (joined || afterGivenName) && !Citation.numberAt(tokens, at + 1) ? at + 1 : from;
    }

    private int afterSuffix(int at) {
        Token word = tokens.get(at);
        if (word.isSign(",")
                && (tokens.get(at + 1).is("jr") || tokens.get(at + 1).is("sr"))) {
            return at + 2;
        }
        if (word.text().equals("f")) {
            boolean form = word.gap() != Token.Gap.NONE
                    && LowerName.belowSpecies(tokens, at).isPresent();
            return form || Novelty.isNew(tokens.get(at + 1)) || Citation.numberAt(tokens, at + 1) ? at : at + 1;
        }
        return word.isIn(SUFFIXES) && (word.isLowerCase() || word.key().length() == 2) ? at + 1 : at;
    }

    static boolean isSuffixOrNameless(Token word) {
        return word.isIn(SUFFIXES) || word.isIn(NAMELESS);
    }

    static boolean hasJoinedParticle(Token word) {
        return JOINED_PARTICLE.matcher(word.text()).matches();
    }
}
