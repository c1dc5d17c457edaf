package org.taxabatch.measure;

import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.measure.Token.Kind;

/**
 * Judges whether what the grammar read is the whole of a size. Anything beside it that could be a damaged or unknown
 * part of it makes the answer no.
 */
final class Edges {
    private static final Set<String> SIGNS_BEFORE = Words.of("= ~ ≈ ± < > ≤ ≥ * _ \" “ ∅ ⌀ • | † «");
    private static final Set<String> GLUED_BEFORE = Words.of("to ca c of up ø");
    private static final Set<String> SPELLED_NUMBERS =
            Words.of("one two three four five six seven eight nine ten half");
    private static final Set<String> CONNECTIVES = Words.of("or and to up but & / more less than very et vel");
    private static final Set<String> SHORT_WORDS =
            Words.of("of in at on as is d h wk mo c ad or to et per the for has are was all");
    private static final Set<String> HARMLESS_SIGNS = Words.of("= % ° º < > ≤ ≥ \" ” ~ ≈ ± & • |");
    private static final Set<String> SEPARATING_WORDS = Words.of("of in at on as is");
    private static final Pattern DIGIT_LIKE = Pattern.compile("(?!OA)[SBZbAOIl]{1,2}+|[?!\uFFFD]");
    private static final int LOOKAHEAD = 6;

    private final Tokens tokens;

    Edges(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Whether a size may begin with the token at this index. */
    boolean canStart(int start) {
        return fitsNeighbour(start) && isApartFromEarlierNumbers(start);
    }

    /** Whether a word, a unit or punctuation stands between this index and the last number, outside brackets. */
    private boolean isApartFromEarlierNumbers(int start) {
        for (int at = start - 1, steps = 0; steps < 2 * LOOKAHEAD; at--, steps++) {
            Token token = tokens.at(at);
            Token next = tokens.at(at + 1);
            if (token.isNumber()) {
                return false;
            } else if (token.is(Kind.CLOSE)) {
                int open = tokens.opening(at);
                if (open < 0) {
                    return true;
                }

                at = open;
            } else if (separates(at)) {
                return true;
            } else if (DIGIT_LIKE.matcher(token.cased()).matches()
                    && (next.is("to") || next.is("~") || next.is(Kind.DASH))) {
                return false;
            }
        }
        return true;
    }

    private boolean separates(int at) {
        Token token = tokens.at(at);
        Token next = tokens.at(at + 1);
        return switch (token.kind()) {
            case WORD ->
                token.isShortWord()
                        ? (token.in(SEPARATING_WORDS) && !token.glued())
                                || token.in(Words.TIME)
                                || isUnit(at)
                                || (next.is("=") && !token.glued())
                        : !token.is("cid");
            case PUNCTUATION ->
                (!next.glued()
                                && (token.glued() || !token.is(":"))
                                && !tokens.at(at - 1).is(Kind.SIGN)
                                && !(token.is(".") && tokens.at(at - 1).isNumber() && next.isNumber()))
                        || token.is(";");
            case SIGN -> token.is("°") || token.is("º") || token.is("℃") || (token.is("%") && next.isWord());
            case TIMES -> next.is("=");
            case EDGE -> true;
            case NUMBER, DASH, OPEN, CLOSE -> false;
        };
    }

    private boolean fitsNeighbour(int start) {
        Token before = tokens.at(start - 1);
        Token earlier = tokens.at(start - 2);
        boolean glued = tokens.at(start).glued() && tokens.at(start).isNumber();
        return switch (before.kind()) {
            case EDGE, CLOSE -> true;
            case NUMBER, TIMES -> false;
            case OPEN -> !earlier.is(Kind.TIMES) || tokens.at(start - 3).isWord();
            case DASH -> isDashAfterHeading(start - 1);
            case WORD ->
                glued
                        ? before.in(GLUED_BEFORE) || before.text().length() > 4
                        : !before.cased().equals("l") && !(before.is("to") && earlier.in(SPELLED_NUMBERS));
            case PUNCTUATION ->
                !glued
                        || earlier.in(Words.ABOUT)
                        || earlier.in(Words.MEAN)
                        || earlier.is("diam")
                        || earlier.is("max")
                        || (!before.is(".")
                                && (earlier.is(Kind.CLOSE) || (earlier.isWord() && !earlier.isShortWord())));
            case SIGN -> glued ? before.in(SIGNS_BEFORE) && !earlier.isNumber() : !isLostCharacter(before);
        };
    }

    // Pileus—3 cm, but not S–10 µm.
    private boolean isDashAfterHeading(int dash) {
        Token before = tokens.at(dash - 1);
        if (before.isWord()) {
            boolean spaced = !tokens.at(dash).glued() && !tokens.at(dash + 1).glued();
            return (!before.isShortWord() || (spaced && tokens.at(dash - 2).isNumber())) && !before.in(SPELLED_NUMBERS);
        }
        return before.is(Kind.PUNCTUATION)
                || before.is(Kind.EDGE)
                || before.is("=")
                || (before.is(Kind.OPEN) && tokens.closing(dash - 1) > dash + 2);
    }

    private static boolean isLostCharacter(Token sign) {
        return sign.is("\uFFFD") || Character.getType(sign.text().charAt(0)) == Character.PRIVATE_USE;
    }

    /** Whether the expression that ends before this index goes on there. */
    boolean continues(int at, boolean afterUnit) {
        return afterUnit ? continuesAfterUnit(at) : continuesAfterNumber(at);
    }

    private boolean continuesAfterUnit(int at) {
        Token token = tokens.at(at);
        Token next = tokens.at(at + 1);
        return switch (token.kind()) {
            case TIMES -> !next.is("=") && !next.is("±");
            case NUMBER -> token.glued() || tokens.at(at - 1).is("ft") || isSecondAxis(at);
            case DASH -> next.isNumber() && next.glued();
            case SIGN -> !token.in(HARMLESS_SIGNS) && (next.isNumber() || (next.is(Kind.OPEN) && startsNumber(at + 2)));
            case PUNCTUATION -> !token.is(";") && next.is(Kind.TIMES) && startsNumber(at + 2);
            case OPEN ->
                next.is("cid")
                        || (tokens.at(tokens.closing(at) - 1).is(Kind.DASH) && isSecondAxis(at))
                        || (tokens.at(tokens.closing(at) + 1).is(Kind.TIMES) && tokens.closing(at) > 0);
            case WORD ->
                token.is("by") && startsNumber(at + 1) && !tokens.at(at + 2).in(Words.TIME);
            case CLOSE -> next.is(Kind.TIMES) && startsNumber(at + 2);
            case EDGE -> false;
        };
    }

    // 8–10 µm 4–5 µm has lost its times sign, or 8 µm 10 µm its dash.
    private boolean isSecondAxis(int at) {
        PrintedAxes next = isUnit(at - 1) ? PrintedAxes.parse(tokens, at) : null;
        return next != null && next.hasUnit() && next.first().direction == null;
    }

    private boolean continuesAfterNumber(int at) {
        Token token = tokens.at(at);
        Token next = tokens.at(at + 1);
        return switch (token.kind()) {
            case NUMBER -> true;
            case TIMES -> !next.isWord() || (next.isShortWord() && !next.in(SHORT_WORDS)) || leadsToNumber(at + 1);
            case DASH ->
                (!(next.isWord() && !next.isShortWord())
                                && !next.is(Kind.EDGE)
                                && !next.in(SHORT_WORDS)
                                && !next.is(","))
                        || (leadsToNumber(at + 1) && !next.is(","));
            case SIGN -> continuesWithSign(at);
            case PUNCTUATION ->
                next.isNumber()
                        ? token.glued() == next.glued() && !token.is(";") && (token.glued() || !token.is(","))
                        : (next.is(Kind.TIMES) && !tokens.at(at + 2).is("="))
                                || isStrandedUnit(at)
                                || isAside(at)
                                || (next.is(Kind.DASH) && next.glued() && startsNumber(at + 2))
                                || (next.is(Kind.PUNCTUATION)
                                        && tokens.at(at + 2).isNumber());
            case OPEN ->
                tokens.closing(at) < 0
                        ? startsNumber(at + 1)
                        : goesOnAfterBracket(tokens.closing(at))
                                || tokens.at(tokens.closing(at) + 1).isNumber()
                                || next.is(Kind.DASH);
            case CLOSE -> goesOnAfterBracket(at) || (next.isNumber() && next.glued());
            case WORD -> continuesWithWord(at);
            case EDGE -> false;
        };
    }

    private boolean continuesWithSign(int at) {
        Token sign = tokens.at(at);
        Token next = tokens.at(at + 1);
        if (sign.is("%") || sign.is("°") || sign.is("º") || sign.is("=")) {
            return (next.isNumber() && next.glued() && !sign.is("="))
                    || isUnit(at + 1)
                    || next.is(Kind.TIMES)
                    || (next.is(Kind.DASH) && startsNumber(at + 2) && leadsToUnit(at + 2));
        }
        // 3–4/mm is a count.
        return !(sign.is("/") && next.isWord() && !next.is("µm"))
                && (isUnit(at + 1) || (!next.isWord() && reaches(at + 1)));
    }

    private boolean continuesWithWord(int at) {
        Token word = tokens.at(at);
        Token next = tokens.at(at + 1);
        if (word.glued() && next.glued() && (next.isNumber() || (next.is(Kind.DASH) && startsNumber(at + 2)))) {
            return true;
        }
        boolean unknown = word.isShortWord() && !word.in(SHORT_WORDS);
        if (unknown
                && (startsNumber(at + 1)
                        || isUnit(at + 1)
                        || next.is(Kind.TIMES)
                        || (word.glued() && next.is(".") && tokens.at(at + 2).isNumber()))) {
            return true;
        }
        // A dash or times sign in a language that the grammar lacks: 8 tot 10 µm.
        boolean foreign =
                word.text().length() <= 3 && !word.isCapitalized() && !word.in(SHORT_WORDS) && !word.in(Words.TIME);
        return leadsToNumber(at) || ((foreign || word.is("times")) && startsNumber(at + 1));
    }

    // 30–45, µm wide
    private boolean isStrandedUnit(int punctuation) {
        PrintedUnit unit = PrintedUnit.at(tokens, punctuation + 1, false);
        return unit != null
                && !unit.mended()
                && !tokens.at(punctuation).is(";")
                && !tokens.at(unit.end()).is("=");
    }

    // 3, rarely 5 cm
    private boolean isAside(int comma) {
        Token word = tokens.at(comma + 1);
        return tokens.at(comma).is(",") && (word.in(Words.RARELY) || word.is("or")) && leadsToNumber(comma + 1);
    }

    private boolean goesOnAfterBracket(int close) {
        Token next = tokens.at(close + 1);
        return next.is(Kind.TIMES)
                || isUnit(close + 1)
                || (next.is(Kind.DASH) && startsNumber(close + 2))
                || (next.is(Kind.OPEN) && tokens.at(close + 2).is(Kind.DASH));
    }

    /** Whether only connecting words stand between this index and a number. */
    private boolean leadsToNumber(int start) {
        for (int at = start; at < start + LOOKAHEAD; at++) {
            Token token = tokens.at(at);
            if (startsNumber(at)) {
                return true;
            }
            boolean connects = token.in(CONNECTIVES)
                    || token.in(Words.RARELY)
                    || token.in(Words.MOSTLY)
                    || token.in(Words.ABOUT)
                    || token.is("by")
                    || (at > start && ((token.is(",") && !tokens.at(at - 1).is("more")) || token.is(".")));
            if (!connects) {
                return false;
            }
        }
        return false;
    }

    /** Whether a number or a unit follows, with nothing but signs before it. */
    private boolean reaches(int start) {
        for (int at = start; at < start + LOOKAHEAD; at++) {
            Token token = tokens.at(at);
            if (token.isNumber() || isUnit(at)) {
                return true;
            } else if (token.isWord()
                    || (token.is(Kind.PUNCTUATION) && !tokens.at(at + 1).glued())) {
                return false;
            }
        }
        return false;
    }

    private boolean leadsToUnit(int number) {
        return isUnit(number + 1) || tokens.at(number + 1).is(Kind.TIMES);
    }

    private boolean startsNumber(int at) {
        int first = tokens.at(at).is(Kind.OPEN) ? at + 1 : at;
        return tokens.at(tokens.at(first).is(Kind.DASH) ? first + 1 : first).isNumber();
    }

    private boolean isUnit(int at) {
        return PrintedUnit.at(tokens, at, false) != null;
    }

    /** The index after all that belongs with an unreadable expression, going on from the end of a number or unit. */
    int end(int from, boolean afterUnit) {
        int at = from;
        boolean closed = afterUnit;
        while (true) {
            PrintedUnit unit = closed ? null : PrintedUnit.at(tokens, at, true);
            if (unit != null) {
                DirectionWord direction = DirectionWord.at(tokens, unit.end());
                closed = true;
                at = direction != null && tokens.at(direction.end()).is(Kind.TIMES) ? direction.end() : unit.end();
            }
            if (!continues(at, closed)) {
                return at;
            }
            int next = next(at);
            if (next < 0) {
                return at + 1;
            }
            at = next;
            closed = false;
        }
    }

    /** The index after the next bracket or number, or of the next unit; -1 if none is near. */
    private int next(int from) {
        if (tokens.closing(from) > 0) {
            return tokens.closing(from) + 1;
        }
        for (int at = from; at < from + LOOKAHEAD + 2 && !tokens.startsSentence(at); at++) {
            if (tokens.at(at).isNumber()) {
                return at + 1;
            } else if (at > from && isUnit(at)) {
                return at;
            } else if (at > from
                    && tokens.at(at).is(Kind.PUNCTUATION)
                    && tokens.at(at + 1).isWord()
                    && !tokens.at(at + 1).in(Words.RARELY)) {
                break;
            }
        }
        return -1;
    }
}
