package org.taxabatch.extract.name;

import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the years, remarks and citations that can stand between a species and its variety.
 *
 * @param rank that of the name so far
 */
record Interlude(Tokens tokens, @Nullable String genus, Rank rank) {
    private static final int LONGEST = 40;

    /** After these, a variety is another name's, or is only mentioned. */
    private static final Set<String> CLOSING = Words.setOf("""
            as incl including excl syn synonym synonyms basionym type typus holotype anamorph teleomorph
            is are was has with from see to or
            """);

    /** The first lower name from this index on, unless the name ends or another begins before it. */
    Optional<LowerName> next(int from, IntFunction<Optional<LowerName>> reader) {
        Novelty mark = Novelty.at(tokens, from);
        Optional<LowerName> direct = mark == null
                ? reader.apply(from)
                : reader.apply(tokens.skip(mark.end(), ",")).filter(this::continuesName);
        for (int at = from; direct.isEmpty() && at < from + LONGEST && !closes(at); ) {
            boolean lastChance = tokens.get(at).isSign(";—");
            at = Math.max(at + 1, tokens.afterBracket(at));
            Optional<LowerName> lower = isWholeBracket(at) ? Optional.empty() : reader.apply(at);
            if (lower.isPresent() || lastChance) {
                return lower.filter(this::continuesName);
            }
        }
        return direct;
    }

    private boolean continuesName(LowerName lower) {
        return (lower.rank().compareTo(rank) > 0 || lower.rank() == Rank.TRIBE)
                && Epithets.looksLatin(lower.epithet())
                && !Citation.numberAt(tokens, lower.end());
    }

    /** More than a marker in brackets, as in {@code [var.] niger}. */
    private boolean isWholeBracket(int at) {
        return tokens.afterBracket(at) > at + 3;
    }

    private boolean closes(int at) {
        Token token = tokens.get(at);
        if (token.isEnd() || token.isSign("=≡×" + NameText.PARAGRAPH_BREAK) || Novelty.at(tokens, at) != null) {
            return true;
        }
        if (token.isNumber()) {
            // The titles in a citation have their own sections and series.
            return rank.level().isAbove(Level.SPECIES) && !token.isYear();
        }
        Token next = tokens.get(at + 1);
        boolean binomial = token.isCapitalized()
                && (!token.dotted() || token.text().length() <= 2)
                && !token.isIn(Words.TITLES)
                && !next.dotted()
                && Epithets.isPlain(tokens, at + 1)
                && next.text().equals(next.key())
                && Epithets.looksLatin(next.key());
        return binomial
                || token.text().equalsIgnoreCase(genus)
                || (token.isIn(CLOSING) && token.gap() != Token.Gap.NONE)
                || (token.is("and") && next.isLowerCase());
    }
}
