package org.taxabatch.measure;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Token.Kind;

/**
 * The words that make a lone number a limit: {@code up to}, {@code not less than}, {@code or more}.
 *
 * @param edge the index of their first token if they stand before the number, else of the token after them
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
            Words.of("upto max maximum maximally maximal within usque ad bis hasta até jusqu until till ≤ ≯");
    private static final Set<String> LOWER = Words.of("min minimum minimally ≥ ≮");
    private static final Set<String> MORE =
            Words.of("more greater larger longer wider broader thicker higher taller bigger deeper");
    private static final Set<String> LESS = Words.of("less fewer smaller shorter narrower thinner lower");
    private static final Set<String> OVER = Words.of("over exceeding exceed exceeds surpassing beyond >");
    private static final Set<String> UNDER = Words.of("under <");
    private static final Set<String> REACHING = Words.of("reaching reach reaches attaining attain attains");
    private static final Set<String> GREAT = Words.of("much many long large wide broad thick high tall big deep");
    private static final Set<String> SMALL = Words.of("little few short small narrow thin low");
    /** The t is that of don't. */
    private static final Set<String> DENIALS = Words.of(
            "not no never rarely seldom hardly scarcely barely nor cannot none t infrequently exceptionally occasionally");

    private static final Set<String> AFTER_DENIALS = Words.of("usually normally generally much ever be being become"
            + " becoming grow growing reaching measuring often typically any if , appreciably");
    private static final Set<String> NARROWING = Words.of("tapering tapered tapers taper narrowing narrowed narrows"
            + " attenuate attenuated attenuating constricted reduced decreasing diminishing thinning");
    private static final Set<String> NO_LIMIT_BEFORE_TO = Words.of("close equal compared opposed due");
    private static final Set<String> GROWTH = Words.of("colony colonies growth culture cultures days weeks d wk");
    private static final Set<String> PLAIN_SIGNS = Words.of("= + ± ~ ≈ * † _ \" “ ” ' ’ ∅ ⌀ • | % ° º ℃ & /");
    private static final Set<String> OF_WHOLE = Words.of("a an the total");

    /** The words before a number, or its opening bracket, at this index. */
    static Bound before(Tokens tokens, int number) {
        int last = tokens.before(number);
        last = tokens.at(last).in(Words.ABOUT) ? tokens.before(last) : last;
        Bound bound = endingAt(tokens, last);
        if (bound == null) {
            // up to a length of, maximum width:
            last = tokens.at(last).is("of")
                            || tokens.at(last).is(":")
                            || tokens.at(last).is("=")
                    ? tokens.before(last)
                    : last;
            last = DirectionWord.isNoun(tokens.at(last)) ? tokens.before(last) : last;
            last = tokens.at(last).in(OF_WHOLE) ? last - 1 : last;
            boolean article = tokens.at(last + 1).in(OF_WHOLE) && !DirectionWord.isNoun(tokens.at(last + 2));
            bound = article ? null : endingAt(tokens, last);
        }
        return bound == null ? new Bound(Side.NONE, number) : bound;
    }

    /** The words at this index, after a number, its unit or its direction. */
    static @Nullable Bound after(Tokens tokens, int at) {
        Token first = tokens.at(at);
        Token second = tokens.at(at + 1);
        if (first.is(Kind.OPEN) && tokens.at(at + 3).is(Kind.CLOSE) && second.is("or")) {
            Bound inner = after(tokens, at + 1);
            return inner == null ? null : new Bound(inner.side, at + 4);
        }
        boolean ends = !tokens.at(at + 2).is("than")
                && !tokens.at(at + 2).isNumber()
                && !tokens.at(at + 2).is("or");
        if ((first.is("or") || first.is("and")) && ends) {
            boolean open = first.is("or") || !tokens.at(at + 2).isWord();
            if (open && (second.in(MORE) || second.is("over") || second.is("above") || second.is("upwards"))) {
                return new Bound(Side.LOWER, at + 2);
            }
            return open && (second.in(LESS) || second.is("under") || second.is("below"))
                    ? new Bound(Side.UPPER, at + 2)
                    : null;
        }
        if (first.is("at") && ends && (second.is("most") || second.is("maximum") || second.is("least"))) {
            boolean place = second.is("least") && tokens.at(at + 2).isWord();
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
                        && !tokens.at(at + 2).isNumber()
                ? new Bound(Side.UPPER, at + 1)
                : null;
    }

    private static @Nullable Bound endingAt(Tokens tokens, int last) {
        Token word = tokens.at(last);
        Token earlier = tokens.at(last - 1);
        if (word.is("to")) {
            return endingInTo(tokens, last);
        } else if (word.is("than")) {
            Side side = earlier.in(MORE) ? Side.LOWER : earlier.in(LESS) ? Side.UPPER : Side.UNCLEAR;
            return comparison(tokens, side, last - 1);
        } else if (word.in(OVER) || word.in(UNDER)) {
            return comparison(tokens, word.in(OVER) ? Side.LOWER : Side.UPPER, last);
        } else if (word.is("above") || word.is("below")) {
            Bound denied = comparison(tokens, word.is("above") ? Side.LOWER : Side.UPPER, last);
            return denied.edge < last ? denied : new Bound(Side.UNCLEAR, last);
        } else if (word.in(REACHING)) {
            // A colony reaching 40 mm in a week is 40 mm wide.
            boolean growth = tokens.anyIn(tokens.sentenceStart(last), last + 12, GROWTH);
            return growth && !earlier.in(DENIALS) ? null : new Bound(Side.UPPER, earlier.in(DENIALS) ? last - 1 : last);
        } else if (word.is("as") && tokens.at(last - 2).is("as") && (earlier.in(GREAT) || earlier.in(SMALL))) {
            return new Bound(earlier.in(GREAT) ? Side.UPPER : Side.LOWER, last - 2);
        } else if ((word.is("least") && tokens.at(last - 2).is("to"))
                || (word.is(Kind.SIGN)
                        && !word.in(PLAIN_SIGNS)
                        && !word.in(OVER)
                        && !word.in(UNDER)
                        && !word.in(UPPER)
                        && !word.in(LOWER))) {
            // An unknown sign may be a damaged ≤.
            return new Bound(Side.UNCLEAR, last);
        } else if (isLeadingDash(tokens, last)) {
            // After a sentence's first word it may be the dash of a heading.
            return new Bound(
                    tokens.startsSentence(last - 1) || !(earlier.isLongWord() || earlier.is(Kind.OPEN))
                            ? Side.UNCLEAR
                            : Side.UPPER,
                    last);
        } else if ((word.is("most") && earlier.is("the")) || (word.is("quite") && earlier.is("not"))) {
            return new Bound(Side.UPPER, word.is("most") ? last - 2 : last - 1);
        } else if (earlier.is("at") && (word.is("most") || word.is("least"))) {
            return new Bound(word.is("most") ? Side.UPPER : Side.LOWER, last - 1);
        } else if (word.is("of") && (earlier.is("upwards") || earlier.is("upward") || earlier.is("excess"))) {
            return comparison(tokens, Side.LOWER, earlier.is("excess") ? last - 2 : last - 1);
        } else if ((word.is("à") && tokens.at(last - 2).is("jusqu")) || (word.is("zu") && earlier.is("bis"))) {
            return new Bound(Side.UPPER, last - 1);
        } else if (word.in(UPPER) || word.in(LOWER)) {
            return new Bound(word.in(UPPER) ? Side.UPPER : Side.LOWER, last);
        }
        return null;
    }

    // In "hyphae –5 µm wide" the dash means up to.
    private static boolean isLeadingDash(Tokens tokens, int dash) {
        return tokens.at(dash).is(Kind.DASH)
                && tokens.at(dash + 1).glued()
                && (!tokens.at(dash).glued() || tokens.at(dash - 1).is(Kind.OPEN));
    }

    private static @Nullable Bound endingInTo(Tokens tokens, int to) {
        int earlier = tokens.at(to - 1).is(Kind.DASH) ? to - 2 : to - 1;
        Token word = tokens.at(earlier);
        if (word.is("up") || word.is("down")) {
            return new Bound(word.is("up") ? Side.UPPER : Side.LOWER, earlier);
        }
        if (word.is("equal") && tokens.at(to - 3).is("than")) {
            return endingAt(tokens, to - 3);
        }
        return word.in(NO_LIMIT_BEFORE_TO) || tokens.anyIn(to - 5, to, NARROWING) ? null : new Bound(Side.UPPER, to);
    }

    /** A denial turns a comparison round: not more than 5 is at most 5. */
    private static Bound comparison(Tokens tokens, Side side, int first) {
        int before = first - 1;
        while (before > first - 5
                && tokens.at(before).in(AFTER_DENIALS)
                && !tokens.at(before).in(DENIALS)) {
            before--;
        }
        boolean newPhrase =
                tokens.at(before + 1).is(",") && !tokens.at(before + 2).is("if");
        if (tokens.at(before).in(DENIALS) && !newPhrase) {
            return new Bound(side == Side.UNCLEAR ? side : side == Side.UPPER ? Side.LOWER : Side.UPPER, before);
        }
        // In "not known to exceed 5 cm" or "up to more than 5 cm" the side cannot be told by rule.
        for (int at = first - 1; at >= first - 4 && tokens.at(at).isWord(); at--) {
            boolean joined = tokens.at(at).is("and")
                    || tokens.at(at).is("or")
                    || tokens.at(at).is("but");
            boolean upTo = tokens.at(joined ? at - 1 : at).is("to") && at == first - 1 && side == Side.LOWER;
            if (tokens.at(at).in(DENIALS) || tokens.at(at).is("sometimes") || upTo) {
                return new Bound(Side.UNCLEAR, at);
            } else if (joined) {
                break;
            }
        }
        return new Bound(side, first);
    }
}
