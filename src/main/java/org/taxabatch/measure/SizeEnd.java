package org.taxabatch.measure;

import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;

/** Judges whether a size ends where the grammar stopped, or whether what follows may be a damaged part of it. */
final class SizeEnd {
    private static final Set<String> CONNECTIVES = GrammarWords.of("or and to up but & / more less than very et vel");
    private static final Set<String> KNOWN_WORDS =
            GrammarWords.of("of in at on as is d h wk mo c ad or to et per the for has are was all vs");
    private static final Set<String> HARMLESS_SIGNS = GrammarWords.of("= % ° º < > ≤ ≥ \" ” ~ ≈ ± & • | …");
    private static final int LOOKAHEAD = 6;

    private final Lexemes lexemes;

    SizeEnd(Lexemes lexemes) {
        this.lexemes = lexemes;
    }

    /** Whether the expression that ends before this index goes on there. */
    boolean continues(int at, boolean afterUnit) {
        return afterUnit ? continuesAfterUnit(at) : continuesAfterNumber(at);
    }

    private boolean continuesAfterUnit(int at) {
        Lexeme lexeme = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        return switch (lexeme.kind()) {
            case TIMES -> !next.is("=") && !next.is("±");
            case NUMBER -> lexeme.glued() || lexemes.at(at - 1).is("ft") || isSecondAxis(at);
            case DASH -> next.isNumber() && next.glued();
            case SIGN ->
                !lexeme.in(HARMLESS_SIGNS) && (next.isNumber() || (next.is(Kind.OPEN) && startsNumber(at + 2)));
            case PUNCTUATION -> !lexeme.is(";") && next.is(Kind.TIMES) && startsNumber(at + 2);
            case OPEN -> next.is("cid") || leadsToAnotherAxis(at);
            case WORD ->
                lexeme.is("by") && startsNumber(at + 1) && !lexemes.at(at + 2).in(GrammarWords.TIME);
            case CLOSE -> next.is(Kind.TIMES) && startsNumber(at + 2);
            case EDGE -> false;
        };
    }

    // 8–10 µm (3–)4–5 µm, 8–10 µm (?) × 4–5 µm
    private boolean leadsToAnotherAxis(int open) {
        int close = lexemes.closing(open);
        return close > 0
                && (lexemes.at(close + 1).is(Kind.TIMES)
                        || (lexemes.at(close - 1).is(Kind.DASH) && isSecondAxis(open)));
    }

    // 8–10 µm 4–5 µm has lost its times sign, or 8 µm 10 µm its dash.
    private boolean isSecondAxis(int at) {
        PrintedAxes next = isUnit(at - 1) ? PrintedAxes.parse(lexemes, at) : null;
        return next != null && next.hasUnit() && next.first().direction == null;
    }

    private boolean continuesAfterNumber(int at) {
        Lexeme lexeme = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        return switch (lexeme.kind()) {
            case NUMBER -> true;
            case TIMES -> !isKnownWord(next) || leadsToNumber(at + 1);
            case DASH -> !next.is(",") && !next.is(Kind.EDGE) && (!isKnownWord(next) || leadsToNumber(at + 1));
            case SIGN -> continuesWithSign(at);
            case PUNCTUATION -> continuesWithPunctuation(at);
            case OPEN -> continuesWithBracket(at);
            case CLOSE -> goesOnAfterBracket(at) || (next.isNumber() && next.glued());
            case WORD -> continuesWithWord(at);
            case EDGE -> false;
        };
    }

    private static boolean isKnownWord(Lexeme lexeme) {
        return lexeme.isLongWord() || lexeme.in(KNOWN_WORDS);
    }

    private boolean continuesWithPunctuation(int at) {
        Lexeme mark = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        if (next.isNumber()) {
            // 8:10 and 8 : 10 are one expression; 8, 10 and 8: 10 are two.
            return mark.glued() == next.glued() && !mark.is(";") && (mark.glued() || !mark.is(","));
        }
        boolean times = next.is(Kind.TIMES) && !lexemes.at(at + 2).is("=");
        boolean dash = next.is(Kind.DASH) && next.glued() && startsNumber(at + 2);
        boolean doubled = next.is(Kind.PUNCTUATION) && lexemes.at(at + 2).isNumber();
        return times || dash || doubled || isStrandedUnit(at) || isAside(at);
    }

    private boolean continuesWithBracket(int open) {
        int close = lexemes.closing(open);
        if (close < 0) {
            return startsNumber(open + 1);
        }
        return lexemes.at(open + 1).is(Kind.DASH)
                || goesOnAfterBracket(close)
                || lexemes.at(close + 1).isNumber();
    }

    private boolean continuesWithSign(int at) {
        Lexeme sign = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        // These end a number as a rule, but scanners also give them for digits: 6.5–%–12 µm.
        if (sign.is("%") || sign.is("°") || sign.is("º") || sign.is("=")) {
            return (next.isNumber() && next.glued() && !sign.is("="))
                    || isUnit(at + 1)
                    || next.is(Kind.TIMES)
                    || (next.is(Kind.DASH) && startsNumber(at + 2) && leadsToUnit(at + 2));
        }
        // 3–4/mm is a count.
        return !(sign.is("/") && next.isWord() && !next.is("µm"))
                && (isUnit(at + 1) || (!next.isWord() && signsLeadToNumber(at + 1)));
    }

    private boolean continuesWithWord(int at) {
        Lexeme word = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        // 8e10, 5E4
        if (word.glued() && next.glued() && (next.isNumber() || (next.is(Kind.DASH) && startsNumber(at + 2)))) {
            return true;
        }
        boolean unknown = word.isShortWord() && !word.in(KNOWN_WORDS);
        if (unknown
                && (startsNumber(at + 1)
                        || isUnit(at + 1)
                        || next.is(Kind.TIMES)
                        || (word.glued() && next.is(".") && lexemes.at(at + 2).isNumber()))) {
            return true;
        }
        // A dash or times sign in a language that the grammar lacks: 8 tot 10 µm.
        boolean foreign = word.text().length() <= 3
                && !word.isCapitalized()
                && !word.in(KNOWN_WORDS)
                && !word.in(GrammarWords.TIME);
        return leadsToNumber(at) || ((foreign || word.is("times")) && startsNumber(at + 1));
    }

    // 30–45, µm wide
    private boolean isStrandedUnit(int punctuation) {
        PrintedUnit unit = PrintedUnit.at(lexemes, punctuation + 1, false);
        return unit != null
                && !unit.mended()
                && !lexemes.at(punctuation).is(";")
                && !lexemes.at(unit.end()).is("=");
    }

    // 3, rarely 5 cm
    private boolean isAside(int comma) {
        Lexeme word = lexemes.at(comma + 1);
        return lexemes.at(comma).is(",") && (word.in(GrammarWords.RARELY) || word.is("or")) && leadsToNumber(comma + 1);
    }

    private boolean goesOnAfterBracket(int close) {
        Lexeme next = lexemes.at(close + 1);
        return next.is(Kind.TIMES)
                || isUnit(close + 1)
                || (next.is(Kind.DASH) && startsNumber(close + 2))
                || (next.is(Kind.OPEN) && lexemes.at(close + 2).is(Kind.DASH));
    }

    /** Whether only connecting words stand between this index and a number. */
    private boolean leadsToNumber(int start) {
        for (int at = start; at < start + LOOKAHEAD; at++) {
            Lexeme lexeme = lexemes.at(at);
            if (startsNumber(at)) {
                return true;
            }
            boolean connects = lexeme.in(CONNECTIVES)
                    || lexeme.in(GrammarWords.RARELY)
                    || lexeme.in(GrammarWords.MOSTLY)
                    || lexeme.in(GrammarWords.ABOUT)
                    || lexeme.is("by")
                    || (at > start && ((lexeme.is(",") && !lexemes.at(at - 1).is("more")) || lexeme.is(".")));
            if (!connects) {
                return false;
            }
        }
        return false;
    }

    /** Whether a number or a unit follows, with nothing but signs before it. */
    private boolean signsLeadToNumber(int start) {
        for (int at = start; at < start + LOOKAHEAD; at++) {
            Lexeme lexeme = lexemes.at(at);
            if (lexeme.isNumber() || isUnit(at)) {
                return true;
            } else if (lexeme.isWord()
                    || (lexeme.is(Kind.PUNCTUATION) && !lexemes.at(at + 1).glued())) {
                return false;
            }
        }
        return false;
    }

    private boolean leadsToUnit(int number) {
        return isUnit(number + 1) || lexemes.at(number + 1).is(Kind.TIMES);
    }

    private boolean startsNumber(int at) {
        int first = lexemes.at(at).is(Kind.OPEN) ? at + 1 : at;
        return lexemes.at(lexemes.at(first).is(Kind.DASH) ? first + 1 : first).isNumber();
    }

    private boolean isUnit(int at) {
        return PrintedUnit.at(lexemes, at, false) != null;
    }

    /** The index after all that belongs with an unreadable expression, going on from the end of a number or unit. */
    int ofUnreadable(int from, boolean afterUnit) {
        int at = from;
        boolean closed = afterUnit;
        while (true) {
            PrintedUnit unit = closed ? null : PrintedUnit.at(lexemes, at, true);
            if (unit != null) {
                DirectionWord direction = DirectionWord.at(lexemes, unit.end());
                closed = true;
                at = direction != null && lexemes.at(direction.end()).is(Kind.TIMES) ? direction.end() : unit.end();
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
        if (lexemes.closing(from) > 0) {
            return lexemes.closing(from) + 1;
        }
        for (int at = from; at < from + LOOKAHEAD + 2 && !lexemes.startsSentence(at); at++) {
            if (lexemes.at(at).isNumber()) {
                return at + 1;
            } else if (at > from && isUnit(at)) {
                return at;
            } else if (at > from
                    && lexemes.at(at).is(Kind.PUNCTUATION)
                    && lexemes.at(at + 1).isWord()
                    && !lexemes.at(at + 1).in(GrammarWords.RARELY)) {
                break;
            }
        }
        return -1;
    }
}
