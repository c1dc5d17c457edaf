package org.taxabatch.extract.name;

import java.util.Set;
import java.util.regex.Pattern;

/** Which words can be epithets. */
public final class Epithets {
    private static final Pattern LATIN_ENDING =
            Pattern.compile("(?:[aiox]|ae|[aeiouy]s|um|[aeo]ns|ps|er|or|on|(?:ns|l|r|m|n)e)$");
    private static final Pattern ONLY_LATIN_ENDING =
            Pattern.compile("..(?:ii|ae|ens[ei]s?|ian(?:a|um|us)|[ao]rum|icola|oides)$");

    private static final Pattern NOUN_ENDING = Pattern.compile("..(?:i|is|us|um|a|ae|es|os|ns)$");
    private static final Pattern IBERIAN_SURNAME = Pattern.compile(".{0,7}(?:a|es|os)");

    /** First halves of epithets that old works print with a space for the hyphen. */
    private static final Set<String> FIRST_HALVES =
            Words.setOf("novae novi sancti sanctae st noli uva crus pes caput van");

    private Epithets() {}

    public static boolean looksLatin(String epithet) {
        return LATIN_ENDING.matcher(epithet).find();
    }

    /** Whether the word has an ending that epithets have, and genera and surnames hardly ever. */
    public static boolean endsAsEpithet(String word) {
        return ONLY_LATIN_ENDING.matcher(word).find();
    }

    /** Whether the word is in lower case and has no other meaning around names. */
    static boolean isPlain(Tokens tokens, int at) {
        Token word = tokens.get(at);
        if (!word.isLowerCase() || word.text().length() < 3 || Words.isReserved(word) || word.isIn(Words.STRUCTURES)) {
            return false;
        }
        Token next = tokens.get(at + 1);
        boolean particle = word.isIn(Words.PARTICLES) && (next.isCapitalized() || next.isIn(Words.PARTICLES));
        return !particle
                && !word.is("und")
                && !Person.hasJoinedParticle(word)
                && !Person.isSuffixOrNameless(word)
                && Novelty.at(tokens, at) == null
                && Character.UnicodeScript.of(word.text().charAt(word.text().length() - 1))
                        == Character.UnicodeScript.LATIN;
    }

    /**
     * Whether the word is a capitalized epithet and no author. Until the 1950s an epithet taken from a proper name kept
     * its capital, and some journals print whole names in capitals.
     */
    static boolean isCapitalized(Tokens tokens, int at) {
        Token word = tokens.get(at);
        Token next = tokens.get(at + 1);
        if (!word.isCapitalized()
                || word.text().length() < 4
                || Words.isReserved(word)
                || word.isIn(Words.TITLES)
                || word.isIn(Words.STRUCTURES)
                || word.isIn(Words.PARTICLES)
                || next.isSign("&:")
                || Citation.numberAt(tokens, at + 1)) {
            return false;
        }
        Novelty novelty = Novelty.at(tokens, at + 1);
        Rank newRank = novelty == null ? null : novelty.rank();
        if (newRank != null && newRank.level().isAbove(Level.SPECIES)) {
            return false;
        }
        if (endsAsEpithet(word.key())) {
            return !word.key().endsWith("aceae") || novelty != null;
        }
        if (word.dotted()) {
            return word.isInCapitals() && word.text().length() > 5 && looksLatin(word.key());
        }
        if (word.isInCapitals() && Rank.markedBy(tokens.get(at - 1)) != null) {
            return looksLatin(word.key());
        }
        if (word.isInCapitals() && tokens.get(at - 1).isInCapitals()) {
            return looksLatin(word.key()) || !next.isEnd();
        }
        if (!NOUN_ENDING.matcher(word.key()).find() && !(word.isInCapitals() && looksLatin(word.key()))) {
            return false;
        }
        return newRank != null || LowerName.hasMarkerBelowSpecies(tokens, at + 1) || authorFollows(tokens, at);
    }

    /** Whether the word is the epithet of the genus before it, and no unknown marker of a rank. */
    static boolean followsGenus(Tokens tokens, int at) {
        Token word = tokens.get(at);
        if (isPlain(tokens, at)) {
            return !word.dotted()
                    || looksLatin(word.key())
                    || !tokens.get(at + 1).isCapitalized();
        }
        return isFirstHalf(tokens, at) || isCapitalized(tokens, at);
    }

    static boolean isFirstHalf(Tokens tokens, int at) {
        return tokens.get(at).isIn(FIRST_HALVES) && isPlain(tokens, at + 1);
    }

    private static boolean authorFollows(Tokens tokens, int at) {
        Token next = tokens.get(at + 1);
        if (next.isSign("(")) {
            Token first = tokens.get(at + 2);
            return first.isCapitalized() && (!Words.isReserved(first) || first.isIn(Words.ALSO_AUTHORS));
        }
        int surname = next.isIn(Words.PARTICLES) && next.isLowerCase() ? at + 2 : at + 1;
        Token word = tokens.get(surname);
        boolean givenName = word.text().length() == 1
                && tokens.get(at).text().length() < 6
                && tokens.get(surname + 1).isCapitalized();
        boolean firstSurname =
                !word.dotted() && IBERIAN_SURNAME.matcher(tokens.get(at).key()).matches();
        if (!word.isCapitalized()
                || givenName
                || firstSurname
                || (Words.isReserved(word) && !word.isIn(Words.ALSO_AUTHORS))
                || word.startsLine()) {
            return false;
        }
        Novelty novelty = Novelty.at(tokens, surname + 1);
        return (!word.isIn(Words.TITLES) || word.isIn(Words.ALSO_AUTHORS))
                && !Citation.numberAt(tokens, surname + 1)
                && (novelty == null || novelty.rank() != Rank.GENUS);
    }
}
