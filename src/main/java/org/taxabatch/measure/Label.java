package org.taxabatch.measure;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Token.Kind;

/** What the words or symbol before a number say it is. */
enum Label {
    NONE,
    MEAN,
    /** {@code av. L =}, {@code Lm =}. */
    MEAN_LENGTH,
    MEAN_WIDTH,
    /** A plain {@code L =}, which is a mean if it follows a size, as is the custom for polypores. */
    LENGTH,
    WIDTH,
    DEVIATION,
    SAMPLE_SIZE,
    RATIO,
    /** A figure's number, a volume or the like. */
    NO_MEASUREMENT;

    private static final Set<String> LINKS = Words.of("= : of is are ≈ -");
    private static final Set<String> PRIMES = Words.of("' ’ ′");
    private static final Set<String> LENGTHS = Words.of("l lm lav avl");
    private static final Set<String> WIDTHS = Words.of("w b wm wav avw avb");
    private static final Set<String> RATIOS = Words.of("q qm qav qe avq e em ratio quotient");
    private static final Set<String> OTHERS =
            Words.of("fig figs figure figures pl plate plates tab table p pp vol" + " volume ph uv no cbs");
    private static final Set<String> IN_MEANS = Words.of("size sizes value values dimensions spore spores conidia of ±"
            + " + sd s d standard deviation l w b x × . 1 i");
    private static final int LONGEST = 9;

    static Label before(Tokens tokens, int number) {
        int last = tokens.before(number);
        last = tokens.at(last).in(Words.ABOUT) ? tokens.before(last) : last;
        boolean equals = tokens.at(last).is("=")
                || (tokens.at(last).is("-")
                        && !tokens.at(last).glued()
                        && !tokens.at(last + 1).glued());
        last = tokens.at(last).in(LINKS) && (equals || !tokens.at(last).is("-")) ? tokens.before(last) : last;
        last = tokens.at(last).in(PRIMES) ? last - 1 : last;
        Token word = tokens.at(last);
        Token earlier = tokens.at(tokens.before(last));
        if (word.glued()
                && (tokens.at(last - 1).isNumber()
                        || (tokens.at(last - 1).is(Kind.PUNCTUATION)
                                && tokens.at(last - 2).isNumber()))
                && word.isShortWord()
                && !word.is("q")
                && !word.is("n")) {
            // A misread digit, as in 23.S - 35.
            return NONE;
        } else if (word.in(RATIOS)
                && (equals || word.text().startsWith("q") || word.text().length() > 2)) {
            return RATIO;
        } else if (word.is("n") && equals && !(word.glued() && earlier.isNumber())) {
            return SAMPLE_SIZE;
        } else if (word.in(OTHERS) && !(word.is("no") && last == number - 1) && !(word.is("p") && last == number - 1)) {
            return tokens.at(last - 1).isWord() && word.text().startsWith("plate") ? NONE : NO_MEASUREMENT;
        } else if ((word.in(LENGTHS) || word.in(WIDTHS)) && earlier.is("/")) {
            return RATIO;
        } else if ((word.in(LENGTHS) || word.in(WIDTHS))
                && !earlier.is(Kind.TIMES)
                && (equals || earlier.in(Words.MEAN))) {
            boolean mean = earlier.in(Words.MEAN) || word.text().length() > 1;
            if (tokens.anyIn(last - 3, last, Set.of("x", "×")) && tokens.anyIn(last - 6, last - 2, LENGTHS)) {
                // av. l × av. b =
                return MEAN;
            }
            return word.in(LENGTHS) ? (mean ? MEAN_LENGTH : LENGTH) : (mean ? MEAN_WIDTH : WIDTH);
        } else if (word.in(WIDTHS) && word.text().length() > 1 && earlier.is(Kind.TIMES)) {
            return MEAN;
        } else if (tokens.at(last + 1).is("=")
                && (word.is(Kind.TIMES)
                        || word.is("me")
                        || word.cased().equals("M")
                        || word.is("ø")
                        || word.is(Kind.OPEN))) {
            // The bar of x̄, or all of it, is often lost.
            return MEAN;
        }
        for (int at = last; at > last - LONGEST; at--) {
            Token token = tokens.at(at);
            if (token.in(Words.MEAN)
                    || (token.is(Kind.TIMES) && tokens.at(at + 1).is("±"))) {
                return MEAN;
            } else if ((!token.in(IN_MEANS) && !DirectionWord.isNoun(token)) || (token.isNumber() && !equals)) {
                break;
            }
        }
        boolean spelled = word.is("d") && earlier.is("s");
        return word.in(Words.DEVIATION)
                        || spelled
                        || (word.is("s") && tokens.at(last + 1).is("=") && !earlier.isWord())
                ? DEVIATION
                : NONE;
    }

    boolean isMean() {
        return this == MEAN || this == MEAN_LENGTH || this == MEAN_WIDTH;
    }

    /** The position of the one axis that it names, or -1. */
    int axis() {
        return this == LENGTH || this == MEAN_LENGTH ? 0 : this == WIDTH || this == MEAN_WIDTH ? 1 : -1;
    }

    /** The first number of {@code 60/2}, which is spores measured over specimens. */
    static @Nullable Integer sampleSize(Token number) {
        String first = number.text().split("/", -1)[0];
        boolean whole = !first.isEmpty() && first.length() <= 6 && first.chars().allMatch(Character::isDigit);
        return whole && !number.mended() ? Integer.valueOf(first) : null;
    }
}
