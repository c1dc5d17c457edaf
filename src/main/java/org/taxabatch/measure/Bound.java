package org.taxabatch.measure;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;

/**
 * The words that make a lone number a limit: {@code up to}, {@code not less than}, {@code or more}.
 *
 * @param edge the index of their first lexeme if they stand before the number, else of the lexeme after them
 */
record Bound(Side side, int edge) {
    enum Side {
        NONE,
        UPPER,
        LOWER,
        /** As in {@code above 5 mm wide}, where the word may name a place. */
        UNCLEAR
    }

    private static final Set<String> UPPER =
            GrammarWords.of("upto max maximum maximally maximal within usque ad bis hasta até jusqu until till ≤ ≯");
    private static final Set<String> LOWER = GrammarWords.of("min minimum minimally ≥ ≮");
    private static final Set<String> MORE =
            GrammarWords.of("more greater larger longer wider broader thicker higher taller bigger deeper");
    private static final Set<String> LESS = GrammarWords.of("less fewer smaller shorter narrower thinner lower");
    private static final Set<String> OVER = GrammarWords.of("over exceeding exceed exceeds surpassing beyond >");
    private static final Set<String> UNDER = GrammarWords.of("under <");
    private static final Set<String> REACHING = GrammarWords.of("reaching reach reaches attaining attain attains");
    private static final Set<String> GREAT =
            GrammarWords.of("much many long large wide broad thick high tall big deep");
    private static final Set<String> SMALL = GrammarWords.of("little few short small narrow thin low");
    /** The t is that of don't. */
    private static final Set<String> DENIALS = GrammarWords.of(
            "not no never rarely seldom hardly scarcely barely nor cannot none t infrequently exceptionally occasionally");

    private static final Set<String> AFTER_DENIALS =
            GrammarWords.of("usually normally generally much ever be being become"
                    + " becoming grow growing reaching measuring often typically any if , appreciably");
    private static final Set<String> NARROWING =
            GrammarWords.of("tapering tapered tapers taper narrowing narrowed narrows"
                    + " attenuate attenuated attenuating constricted reduced decreasing diminishing thinning");
    private static final Set<String> NO_LIMIT_BEFORE_TO = GrammarWords.of("close equal compared opposed due");
    private static final Set<String> GROWTH =
            GrammarWords.of("colony colonies growth culture cultures days weeks d wk");
    private static final Set<String> PLAIN_SIGNS = GrammarWords.of("= + ± ~ ≈ * † _ \" “ ” ' ’ ∅ ⌀ • | % ° º ℃ & /");
    private static final Set<String> OF_WHOLE = GrammarWords.of("a an the total");

    /** The words before a number, or its opening bracket, at this index. */
    static Bound before(Lexemes lexemes, int number) {
        int last = lexemes.before(number);
        last = lexemes.at(last).in(GrammarWords.ABOUT) ? lexemes.before(last) : last;
        Bound bound = endingAt(lexemes, last);
        if (bound == null) {
            // up to a length of, maximum width:
            last = lexemes.at(last).is("of")
                            || lexemes.at(last).is(":")
                            || lexemes.at(last).is("=")
                    ? lexemes.before(last)
                    : last;
            last = DirectionWord.isNoun(lexemes.at(last)) ? lexemes.before(last) : last;
            last = lexemes.at(last).in(OF_WHOLE) ? last - 1 : last;
            boolean article = lexemes.at(last + 1).in(OF_WHOLE) && !DirectionWord.isNoun(lexemes.at(last + 2));
            bound = article ? null : endingAt(lexemes, last);
        }
        return bound == null ? new Bound(Side.NONE, number) : bound;
    }

    /** The words at this index, after a number, its unit or its direction. */
    static @Nullable Bound after(Lexemes lexemes, int at) {
        Lexeme first = lexemes.at(at);
        Lexeme second = lexemes.at(at + 1);
        if (first.is(Kind.OPEN) && lexemes.at(at + 3).is(Kind.CLOSE) && second.is("or")) {
            Bound inner = after(lexemes, at + 1);
            return inner == null ? null : new Bound(inner.side, at + 4);
        }
        boolean ends = !lexemes.at(at + 2).is("than")
                && !lexemes.at(at + 2).isNumber()
                && !lexemes.at(at + 2).is("or");
        if ((first.is("or") || first.is("and")) && ends) {
            boolean open = first.is("or") || !lexemes.at(at + 2).isWord();
            if (open && (second.in(MORE) || second.is("over") || second.is("above") || second.is("upwards"))) {
                return new Bound(Side.LOWER, at + 2);
            }
            return open && (second.in(LESS) || second.is("under") || second.is("below"))
                    ? new Bound(Side.UPPER, at + 2)
                    : null;
        }
        if (first.is("at") && ends && (second.is("most") || second.is("maximum") || second.is("least"))) {
            boolean place = second.is("least") && lexemes.at(at + 2).isWord();
            return place ? null : new Bound(second.is("least") ? Side.LOWER : Side.UPPER, at + 2);
        }
        if (first.is("in") && second.is("maximum")) {
            return new Bound(Side.UPPER, at + 2);
        }
        boolean last = second.is(Kind.PUNCTUATION) || second.is(Kind.EDGE);
        if (last && first.is("upwards")) {
            // Or nearer the top, as of a stipe.
            return new Bound(Side.UNCLEAR, at + 1);
        }
        return last
                        && (first.is("max") || first.is("maximum"))
                        && !lexemes.at(at + 2).isNumber()
                ? new Bound(Side.UPPER, at + 1)
                : null;
    }

    private static @Nullable Bound endingAt(Lexemes lexemes, int last) {
        Lexeme word = lexemes.at(last);
        Lexeme earlier = lexemes.at(last - 1);
        if (word.is("to")) {
            return endingInTo(lexemes, last);
        } else if (word.is("than")) {
            Side side = earlier.in(MORE) ? Side.LOWER : earlier.in(LESS) ? Side.UPPER : Side.UNCLEAR;
            return comparison(lexemes, side, last - 1);
        } else if (word.in(OVER) || word.in(UNDER)) {
            return comparison(lexemes, word.in(OVER) ? Side.LOWER : Side.UPPER, last);
        } else if (word.is("above") || word.is("below")) {
            Bound denied = comparison(lexemes, word.is("above") ? Side.LOWER : Side.UPPER, last);
            return denied.edge < last ? denied : new Bound(Side.UNCLEAR, last);
        } else if (word.in(REACHING)) {
            // A colony reaching 40 mm in a week is 40 mm wide.
            boolean growth = lexemes.anyIn(lexemes.sentenceStart(last), last + 12, GROWTH);
            return growth && !earlier.in(DENIALS) ? null : new Bound(Side.UPPER, earlier.in(DENIALS) ? last - 1 : last);
        } else if (word.is("as") && lexemes.at(last - 2).is("as") && (earlier.in(GREAT) || earlier.in(SMALL))) {
            return new Bound(earlier.in(GREAT) ? Side.UPPER : Side.LOWER, last - 2);
        } else if ((word.is("least") && lexemes.at(last - 2).is("to"))
                || (word.is(Kind.SIGN)
                        && !word.in(PLAIN_SIGNS)
                        && !word.in(OVER)
                        && !word.in(UNDER)
                        && !word.in(UPPER)
                        && !word.in(LOWER))) {
            // An unknown sign may be a damaged ≤.
            return new Bound(Side.UNCLEAR, last);
        } else if (isLeadingDash(lexemes, last)) {
            // After a sentence's first word it may be the dash of a heading.
            return new Bound(
                    lexemes.startsSentence(last - 1) || !(earlier.isLongWord() || earlier.is(Kind.OPEN))
                            ? Side.UNCLEAR
                            : Side.UPPER,
                    last);
        } else if ((word.is("most") && earlier.is("the")) || (word.is("quite") && earlier.is("not"))) {
            return new Bound(Side.UPPER, word.is("most") ? last - 2 : last - 1);
        } else if (earlier.is("at") && (word.is("most") || word.is("least"))) {
            return new Bound(word.is("most") ? Side.UPPER : Side.LOWER, last - 1);
        } else if (word.is("of") && (earlier.is("upwards") || earlier.is("upward") || earlier.is("excess"))) {
            return comparison(lexemes, Side.LOWER, earlier.is("excess") ? last - 2 : last - 1);
        } else if ((word.is("à") && lexemes.at(last - 2).is("jusqu")) || (word.is("zu") && earlier.is("bis"))) {
            return new Bound(Side.UPPER, last - 1);
        } else if (word.in(UPPER) || word.in(LOWER)) {
            return new Bound(word.in(UPPER) ? Side.UPPER : Side.LOWER, last);
        }
        return null;
    }

    // In "hyphae –5 µm wide" the dash means up to.
    private static boolean isLeadingDash(Lexemes lexemes, int dash) {
        return lexemes.at(dash).is(Kind.DASH)
                && lexemes.at(dash + 1).glued()
                && (!lexemes.at(dash).glued() || lexemes.at(dash - 1).is(Kind.OPEN));
    }

    private static @Nullable Bound endingInTo(Lexemes lexemes, int to) {
        int earlier = lexemes.at(to - 1).is(Kind.DASH) ? to - 2 : to - 1;
        Lexeme word = lexemes.at(earlier);
        if (word.is("up") || word.is("down")) {
            return new Bound(word.is("up") ? Side.UPPER : Side.LOWER, earlier);
        }
        if (word.is("equal") && lexemes.at(to - 3).is("than")) {
            return endingAt(lexemes, to - 3);
        }
        return word.in(NO_LIMIT_BEFORE_TO) || lexemes.anyIn(to - 5, to, NARROWING) ? null : new Bound(Side.UPPER, to);
    }

    /** A denial turns a comparison round: not more than 5 is at most 5. */
    private static Bound comparison(Lexemes lexemes, Side side, int first) {
        int before = first - 1;
        while (before > first - 5
                && lexemes.at(before).in(AFTER_DENIALS)
                && !lexemes.at(before).in(DENIALS)) {
            before--;
        }
        boolean newPhrase =
                lexemes.at(before + 1).is(",") && !lexemes.at(before + 2).is("if");
        if (lexemes.at(before).in(DENIALS) && !newPhrase) {
            return new Bound(side == Side.UNCLEAR ? side : side == Side.UPPER ? Side.LOWER : Side.UPPER, before);
        }
        // In "not known to exceed 5 cm" or "up to more than 5 cm" the side cannot be told by rule.
        for (int at = first - 1; at >= first - 4 && lexemes.at(at).isWord(); at--) {
            boolean joined = lexemes.at(at).is("and")
                    || lexemes.at(at).is("or")
                    || lexemes.at(at).is("but");
            boolean upTo = lexemes.at(joined ? at - 1 : at).is("to") && at == first - 1 && side == Side.LOWER;
            if (lexemes.at(at).in(DENIALS) || lexemes.at(at).is("sometimes") || upTo) {
                return new Bound(Side.UNCLEAR, at);
            } else if (joined) {
                break;
            }
        }
        return new Bound(side, first);
    }
}
