package org.taxabatch.extract.name;

import java.util.Optional;
import java.util.Set;

/**
 * A part of a name below its genus or species, such as {@code sect. Albi} or {@code var. niger}.
 *
 * @param marker as we write it; empty if the name has none
 * @param end the index of the token after the epithet
 * @param understood false if the marker is missing or unknown, or the epithet is no word
 */
record LowerName(Rank rank, String marker, String epithet, int end, boolean understood) {
    private static final Set<String> SPECIAL = Words.setOf("sp spec specialis speciales spp");
    private static final String GREEK = "αβγδεζηθß";
    private static final String OPENING_QUOTES = "'‘\"“";
    private static final int LONGEST_CULTIVAR = 4;

    String text() {
        return (marker + " " + epithet).strip();
    }

    static Optional<LowerName> belowGenus(Tokens tokens, int index) {
        int at = tokens.skip(index, "([");
        Rank rank = tokens.get(at).isSign("§") ? Rank.SECTION : Rank.markedBy(tokens.get(at));
        if (rank == null && tokens.get(at).is("subfamily")) {
            rank = Rank.SUBFAMILY;
        }
        if (rank == null || (rank.level() == Level.BELOW_SPECIES && rank != Rank.UNRANKED && rank != Rank.GREX)) {
            return Optional.empty();
        }
        at = tokens.skip(tokens.skip(at + 1, ")],"), "×");
        if (tokens.get(at).isNumber() && tokens.get(at + 1).isSign(".")) {
            at += 2;
        } else if (tokens.get(at).dotted() && tokens.get(at).text().matches("[IVX]+")) {
            at++;
        }
        Token word = tokens.get(at);
        boolean named = word.isCapitalized()
                ? word.text().length() > 2 && !Words.isReserved(word) && !word.isIn(Words.TITLES)
                : Epithets.isPlain(tokens, at) && Epithets.looksLatin(word.key()) && !Novelty.isNew(word);
        if (!named || Citation.numberAt(tokens, at + 1)) {
            return Optional.empty();
        }
        String epithet =
                Character.toUpperCase(word.key().charAt(0)) + word.key().substring(1);
        return Optional.of(new LowerName(rank, rank.marker(), epithet, tokens.skip(at + 1, ")]"), true));
    }

    /** A known marker and its epithet. */
    static Optional<LowerName> belowSpecies(Tokens tokens, int index) {
        int at = tokens.skip(index, "([");
        Token marker = tokens.get(at);
        boolean capitalF = marker.text().equals("F")
                && (tokens.get(at + 1).isInCapitals() || tokens.get(at + 1).is("sp"));
        Rank rank = capitalF ? Rank.FORM : isGreek(marker) ? Rank.VARIETY : Rank.markedBy(marker);
        if (rank == null || rank.level() != Level.BELOW_SPECIES) {
            return Optional.empty();
        }
        if (rank == Rank.FORM && tokens.get(at + 1).isIn(SPECIAL)) {
            rank = Rank.FORMA_SPECIALIS;
            at++;
        }
        at = tokens.skip(at + 1, marker.text().length() > 1 ? ")].:," : ")]");
        String doubt = UncertaintyMarks.markedBy(tokens.get(at));
        at += doubt == null ? 0 : 1;
        Token next = tokens.get(at);
        boolean letter = next.isWord() && next.text().length() == 1 && !next.is("f") && !next.is("v");
        if (next.isSign("×") || ((letter || next.is("nov")) && Epithets.isPlain(tokens, at + 1))) {
            at++;
        }
        if (rank == Rank.CULTIVAR) {
            return cultivar(tokens, tokens.skip(at, OPENING_QUOTES));
        }
        // "f." and "v." are also filius and von, so after them a capitalized word must look like an epithet.
        Token word = tokens.get(at);
        boolean certainMarker = marker.text().length() > 1 || rank == Rank.FORMA_SPECIALIS;
        boolean named = word.isCapitalized()
                ? (certainMarker && word.text().length() > 3 && !word.dotted() && !Words.isReserved(word))
                        || (Epithets.isCapitalized(tokens, at) && (!capitalF || Epithets.looksLatin(word.key())))
                : Epithets.isPlain(tokens, at);
        String written = isGreek(marker) ? marker.key().replace('ß', 'β') : rank.marker();
        written += doubt == null ? "" : " " + doubt;
        return named
                ? Optional.of(new LowerName(rank, written, word.key(), tokens.skip(at + 1, ")]"), true))
                : Optional.empty();
    }

    static boolean hasMarkerBelowSpecies(Tokens tokens, int at) {
        Rank rank = Rank.markedBy(tokens.get(at));
        return rank != null && rank.level() == Level.BELOW_SPECIES && Epithets.isPlain(tokens, at + 1);
    }

    /** What follows a species directly and shows that the name goes on, although {@link #belowSpecies} cannot read it. */
    static Optional<LowerName> irregular(Tokens tokens, int at) {
        Token word = tokens.get(at);
        Token next = tokens.get(at + 1);
        if (word.isSign(OPENING_QUOTES) && next.isCapitalized() && !Epithets.isPlain(tokens, at + 2)) {
            return cultivar(tokens, at + 1);
        }
        Rank rank = Rank.markedBy(word);
        if (rank != null && rank.level() == Level.BELOW_SPECIES && word.text().length() > 1) {
            boolean coded =
                    next.isNumber() || (next.isCapitalized() && next.text().length() <= 3);
            return Novelty.at(tokens, at) != null
                    ? Optional.empty()
                    : Optional.of(
                            new LowerName(rank, rank.marker(), coded ? next.text() : "", at + (coded ? 2 : 1), false));
        }
        boolean unknownMarker = word.isLowerCase()
                && (rank != null
                        || word.is("stat")
                        || word.is("status")
                        || !Words.isReserved(word)
                        || (word.text().length() == 1 && word.dotted()))
                && (word.dotted() || word.text().length() == 1 || !Epithets.looksLatin(word.key()));
        if (unknownMarker && endsWithEpithet(tokens, at + 1)) {
            return Optional.of(new LowerName(Rank.UNRANKED, tokens.between(at, at + 1), next.key(), at + 2, false));
        }
        return endsWithEpithet(tokens, at) || (isLatinEpithet(tokens, at) && endsWithEpithet(tokens, at + 1))
                ? Optional.of(new LowerName(Rank.UNRANKED, "", word.key(), at + 1, false))
                : Optional.empty();
    }

    /** An epithet that no more words of a sentence follow. */
    private static boolean endsWithEpithet(Tokens tokens, int at) {
        Token next = tokens.get(at + 1);
        return isLatinEpithet(tokens, at)
                && !(next.isLowerCase() && next.isIn(Words.PROSE))
                && !Epithets.isPlain(tokens, at + 1);
    }

    private static boolean isLatinEpithet(Tokens tokens, int at) {
        Token word = tokens.get(at);
        return word.text().length() > 3 && Epithets.isPlain(tokens, at) && Epithets.looksLatin(word.key());
    }

    private static Optional<LowerName> cultivar(Tokens tokens, int from) {
        int end = from;
        while (end < from + LONGEST_CULTIVAR
                && tokens.get(end).isWord()
                && !tokens.get(end).dotted()) {
            end++;
        }
        boolean quoted = tokens.get(end).isSign("'’\"”");
        return tokens.get(from).isWord()
                ? Optional.of(new LowerName(
                        Rank.CULTIVAR,
                        Rank.CULTIVAR.marker(),
                        quoted && end > from
                                ? tokens.between(from, end)
                                : tokens.get(from).text(),
                        quoted ? end + 1 : from + 1,
                        true))
                : Optional.empty();
    }

    private static boolean isGreek(Token word) {
        return word.text().length() == 1 && GREEK.contains(word.text());
    }
}
