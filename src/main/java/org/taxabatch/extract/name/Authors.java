package org.taxabatch.extract.name;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The authors of one part of a name, as printed.
 *
 * @param end the index of the token after them
 */
record Authors(String text, int end) {
    /** A long word before a full stop is more often a whole name than an abbreviation. */
    private static final Pattern CLOSING_STOP = Pattern.compile("(?<=\\p{L}{9})\\.$");

    /** Those that follow a name, maybe after a note on its spelling. */
    static Optional<Authors> at(Tokens tokens, int index) {
        return from(tokens, afterSpellingNote(tokens, index));
    }

    /** Those that follow an epithet, from which old works part them with a comma. */
    static Optional<Authors> afterEpithet(Tokens tokens, int index) {
        if (!tokens.get(index).isSign(",")) {
            return at(tokens, index);
        }
        return from(tokens, index + 1)
                .filter(found -> Ending.isFinal(tokens, found.end())
                        || tokens.get(index + 1).isSign("("));
    }

    /** As in {@code sp. nov. Peck & Lee}. */
    static Optional<Authors> afterNovelty(Tokens tokens, Novelty mark) {
        int start = tokens.skip(mark.end(), ",");
        return from(tokens, start)
                .filter(found -> found.end() > start + 1 || !tokens.get(start).startsLine())
                .filter(found -> Ending.isFinal(tokens, found.end()));
    }

    private static Optional<Authors> from(Tokens tokens, int start) {
        int end = new Authorship(tokens).end(start);
        return end == start
                ? Optional.empty()
                : Optional.of(new Authors(
                        CLOSING_STOP.matcher(tokens.between(start, end)).replaceFirst(""), end));
    }

    /** As in {@code [sic]}, {@code (as 'alba')} and {@code corrig.} */
    private static int afterSpellingNote(Tokens tokens, int index) {
        Token first = tokens.get(index + 1);
        if (first.is("sic") || first.is("as") || first.isSign(Token.QUOTES)) {
            return tokens.afterBracket(index);
        }
        return tokens.get(index).is("corrig") ? index + 1 : index;
    }
}
