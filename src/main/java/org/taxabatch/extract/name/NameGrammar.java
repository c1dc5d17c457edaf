package org.taxabatch.extract.name;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.name.ParsedName.Missing;
import org.taxabatch.taxon.Name;

/** Reads one name from its first token: a genus, an epithet, lower names, and after each of them its authors. */
final class NameGrammar {
    private static final Pattern LATER_NOVELTY = Pattern.compile("(?is).{0,32}?\\b(?:emend\\b"
            + "|(?:sp|spec|gen|comb|nom|stat|var|subsp|ssp|f|forma|fam|ord|sect)\\b[.,]? ?(?:nov\\b|n\\.)"
            + "|(?:nov|n)\\. ?(?:sp|spec|gen|comb|var)\\b)");

    private final Tokens tokens;
    private int at;

    private @Nullable String genus;
    private String epithet = "";
    private Rank rank = Rank.GENUS;
    private @Nullable String authors;
    private Missing missing = Missing.NOTHING;
    private boolean understood = true;
    private boolean novelty;

    NameGrammar(Tokens tokens) {
        this.tokens = tokens;
    }

    Optional<ParsedName> read(Lead lead) {
        String doubt = doubt();
        at = tokens.skip(tokens.afterHybridSign(at), Token.QUOTES);
        Token first = token();
        if (!(fromGenus(doubt) || withoutGenus())) {
            return Optional.empty();
        }
        if (lead == Lead.CITED_TAXON && rank == Rank.GENUS && authors == null) {
            // "Type: Brazil" begins a specimen.
            return Optional.empty();
        }
        closingMark();
        understood &= Ending.isOrderly(tokens, at);
        String rest = rest().replace('\n', ' ');
        Name name = new Name(genus, epithet.isEmpty() ? null : epithet, rank.label(), authors);
        boolean isNew = novelty || LATER_NOVELTY.matcher(rest).lookingAt();
        return Optional.of(new ParsedName(name, lead, missing, false, understood, first.isInCapitals(), isNew, rest));
    }

    /** What follows the name that was read, with its line ends. */
    String rest() {
        return tokens.rest(at);
    }

    private boolean fromGenus(String doubt) {
        int start = at;
        Token word = token();
        if (!Genera.standsAt(tokens, at)) {
            return false;
        }
        at = tokens.skip(at + 1, Token.QUOTES);
        Rank higher = Rank.shownBy(word);
        if (higher != null) {
            rank = higher;
            authors = authors();
            lowerNamesOfGenus();
            epithet = "";
            return true;
        }
        boolean abbreviated = Genera.isAbbreviated(word);
        genus = word.capitalized() + (abbreviated ? "." : "");
        missing = abbreviated ? Missing.REST_OF_GENUS : Missing.NOTHING;
        boolean aside = tokens.afterBracket(at) > at + 3 && Genera.isAsideAt(tokens, at);
        boolean marked = !aside && LowerName.belowGenus(tokens, at).isPresent();
        if (marked || (!species(doubt) && !abbreviated)) {
            genusOrBelow();
        }
        boolean sectionTitle = tokens.get(at - 1).is("species") && token().startsLine();
        boolean found = !epithet.isEmpty()
                || (!abbreviated && !sectionTitle && word.text().length() > 2);
        at = found ? at : start;
        return found;
    }

    /** A name that leaves its genus or species to the heading above it. */
    private boolean withoutGenus() {
        genus = null;
        if (LowerName.belowSpecies(tokens, at).isPresent()) {
            missing = Missing.SPECIES;
            lowerNamesOfSpecies();
            return true;
        }
        missing = Missing.GENUS;
        if (LowerName.belowGenus(tokens, at).isPresent()) {
            lowerNamesOfGenus();
            return true;
        }
        return Epithets.isPlain(tokens, at)
                && Epithets.looksLatin(token().key())
                && !token().dotted()
                && species("")
                && rank != Rank.UNRANKED
                && (authors != null || Novelty.at(tokens, at) != null);
    }

    private void genusOrBelow() {
        int bracket = at;
        authors = authors();
        Novelty mark = Novelty.at(tokens, at);
        if (mark != null && mark.rank() == Rank.SUBGENUS && tokens.afterBracket(bracket) == bracket + 3) {
            epithet = Rank.SUBGENUS.marker() + " " + tokens.get(bracket + 1).capitalized();
            rank = Rank.SUBGENUS;
            at = bracket + 3;
            authors = authors();
        }
        lowerNamesOfGenus();
        Token word = token();
        Token next = tokens.get(at + 1);
        if (tokens.afterHybridSign(at) > at && Genera.standsAt(tokens, at + 1)) {
            hybridFormula();
        } else if (Epithets.isPlain(tokens, at) && Epithets.looksLatin(word.key()) && !word.dotted()) {
            if (Authors.at(tokens, at + 1).isPresent() || Novelty.at(tokens, at + 1) != null) {
                understood = rank != Rank.GENUS;
                species("");
            }
        } else if (((Epithets.isPlain(tokens, at) && word.dotted()) || word.is("group") || word.is("clade"))
                && next.isCapitalized()
                && !Words.isReserved(next)) {
            add(new LowerName(Rank.UNRANKED, tokens.between(at, at + 1), next.capitalized(), at + 2, false));
        }
    }

    /** Leaves the position alone if no epithet follows. */
    private boolean species(String doubtBeforeGenus) {
        int start = at;
        while (Genera.isAsideAt(tokens, at)) {
            at = tokens.afterBracket(at);
        }
        boolean unnamed = token().isIn(Words.UNNAMED_SPECIES);
        Novelty mark = unnamed ? Novelty.at(tokens, at) : null;
        int afterUnnamed = unnamed && mark == null ? at + 1 : at;
        at = mark == null ? afterUnnamed : mark.end();
        String doubt = doubt();
        if (!doubt.isEmpty() && Genera.standsAt(tokens, at) && Epithets.isPlain(tokens, at + 1)) {
            at++;
        }
        at = tokens.skip(tokens.afterHybridSign(tokens.skip(at, NameText.PARAGRAPH_BREAK)), Token.QUOTES);
        if ((unnamed && doubt.isEmpty()) || !Epithets.followsGenus(tokens, at)) {
            at = unnamed ? afterUnnamed : start;
            rank = unnamed ? Rank.SPECIES : rank;
            return unnamed;
        }
        String word = Epithets.isFirstHalf(tokens, at) ? tokens.get(at++).key() + "-" + token().key() : token().key();
        epithet = ((doubt.isEmpty() ? doubtBeforeGenus : doubt) + " " + word).strip();
        rank = Rank.SPECIES;
        boolean endsSentence = token().dotted() && !tokens.get(at + 1).isSign("(");
        at = tokens.skip(at + 1, tokens.get(at + 1).gap() == Token.Gap.NONE ? Token.QUOTES : "”’");
        authors = endsSentence ? null : authors();
        if (doubt.isEmpty() && !Epithets.isPlain(tokens, at + 1)) {
            epithet = (doubt() + " " + epithet).strip();
            authors = authors == null && !endsSentence ? authors() : authors;
        }
        lowerNamesOfSpecies();
        hybridFormula();
        return true;
    }

    private void lowerNamesOfGenus() {
        for (Optional<LowerName> lower = nextBelowGenus(); lower.isPresent(); lower = nextBelowGenus()) {
            add(lower.get());
        }
    }

    private Optional<LowerName> nextBelowGenus() {
        return new Interlude(tokens, genus, rank).next(at, index -> LowerName.belowGenus(tokens, index));
    }

    private void lowerNamesOfSpecies() {
        for (Optional<LowerName> lower = nextBelowSpecies(); lower.isPresent(); lower = nextBelowSpecies()) {
            add(lower.get());
        }
    }

    private Optional<LowerName> nextBelowSpecies() {
        return LowerName.belowSpecies(tokens, at)
                .or(() -> tokens.afterHybridSign(at) > at ? Optional.empty() : LowerName.irregular(tokens, at))
                .or(() -> new Interlude(tokens, genus, rank).next(at, index -> LowerName.belowSpecies(tokens, index)));
    }

    /** An autonym has no authors of its own, and keeps those of its species. */
    private void add(LowerName lower) {
        boolean autonym = (" " + epithet).endsWith(" " + lower.epithet())
                || lower.epithet().equals(genus);
        epithet = (epithet + " " + lower.text()).strip();
        rank = lower.rank();
        understood &= lower.understood();
        at = lower.end();
        String own = authors();
        authors = own == null && autonym ? authors : own;
    }

    private void hybridFormula() {
        for (int next = tokens.afterHybridSign(at); next > at; next = tokens.afterHybridSign(at)) {
            Token word = tokens.get(next);
            boolean hasGenus = Genera.standsAt(tokens, next);
            if (!hasGenus && !Epithets.isPlain(tokens, next) && !word.isSign("?") && !word.isEnd()) {
                return;
            }
            boolean sameGenus = genus != null
                    && (word.dotted()
                            ? genus.startsWith(word.capitalized())
                            : word.key().equalsIgnoreCase(genus));
            epithet += " ×" + (hasGenus && !sameGenus ? " " + tokens.between(next, next + 1) : "");
            at = hasGenus ? next + 1 : next;
            if (Epithets.isPlain(tokens, at)) {
                epithet += " " + tokens.get(at++).key();
            }
            authors();
            lowerNamesOfSpecies();
            epithet = epithet.strip();
            rank = Rank.HYBRID;
            authors = null;
        }
    }

    /** A mark of novelty may stand before the authors, and may show that the name is lower than it was read. */
    private void closingMark() {
        Novelty mark = Novelty.at(tokens, at);
        if (mark == null) {
            return;
        }
        novelty = true;
        Rank marked = mark.rank();
        if (marked != null && epithet.isEmpty() && marked.level() == Level.ABOVE_GENUS) {
            genus = null;
            rank = marked;
        } else if (marked != null
                && rank != Rank.UNRANKED
                && rank.level().isAbove(marked.level())
                && !isTribeOfGenus()) {
            epithet = (epithet + " " + marked.marker()).strip();
            rank = marked;
            understood = false;
        }
        if (authors == null) {
            authors = take(Authors.afterNovelty(tokens, mark));
        }
    }

    private boolean isTribeOfGenus() {
        return genus != null && rank.level() == Level.ABOVE_GENUS;
    }

    private @Nullable String authors() {
        return take(epithet.isEmpty() ? Authors.at(tokens, at) : Authors.afterEpithet(tokens, at));
    }

    private @Nullable String take(Optional<Authors> found) {
        at = found.map(Authors::end).orElse(at);
        return found.map(Authors::text).orElse(null);
    }

    /** Passes over a mark such as {@code cf.}, and gives it as we write it; empty if there is none. */
    private String doubt() {
        if (token().is("vel") && UncertaintyMarks.markedBy(tokens.get(at + 1)) != null) {
            at++;
        }
        boolean bracketed = tokens.afterBracket(at) == at + 3;
        String mark = UncertaintyMarks.markedBy(tokens.get(bracketed ? at + 1 : at));
        if (mark == null) {
            return "";
        }
        at += bracketed ? 3 : 1;
        return mark;
    }

    private Token token() {
        return tokens.get(at);
    }
}
