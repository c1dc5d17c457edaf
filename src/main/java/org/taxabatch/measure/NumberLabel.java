package org.taxabatch.measure;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;

/** What the words or symbol before a number say it is. */
enum NumberLabel {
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

    private static final Set<String> LINKS = GrammarWords.of("= : of is are ≈ -");
    private static final Set<String> PRIMES = GrammarWords.of("' ’ ′");
    private static final Set<String> LENGTHS = GrammarWords.of("l lm lav avl");
    private static final Set<String> WIDTHS = GrammarWords.of("w b wm wav avw avb");
    private static final Set<String> RATIOS = GrammarWords.of("q qm qav qe avq e em ratio quotient");
    private static final Set<String> OTHERS =
            GrammarWords.of("fig figs figure figures pl plate plates tab table p pp vol" + " volume ph uv no cbs");
    private static final Set<String> IN_MEANS =
            GrammarWords.of("size sizes value values dimensions spore spores conidia of ±"
                    + " + sd s d standard deviation l w b x × . 1 i");
    private static final int LONGEST = 9;

    static NumberLabel before(Lexemes lexemes, int number) {
        int last = lexemes.before(number);
        last = lexemes.at(last).in(GrammarWords.ABOUT) ? lexemes.before(last) : last;
        boolean equals = lexemes.at(last).is("=")
                || (lexemes.at(last).is("-")
                        && !lexemes.at(last).glued()
                        && !lexemes.at(last + 1).glued());
        last = lexemes.at(last).in(LINKS) && (equals || !lexemes.at(last).is("-")) ? lexemes.before(last) : last;
        last = lexemes.at(last).in(PRIMES) ? last - 1 : last;
        Lexeme word = lexemes.at(last);
        Lexeme earlier = lexemes.at(lexemes.before(last));
        if (word.glued()
                && (lexemes.at(last - 1).isNumber()
                        || (lexemes.at(last - 1).is(Kind.PUNCTUATION)
                                && lexemes.at(last - 2).isNumber()))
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
            return lexemes.at(last - 1).isWord() && word.text().startsWith("plate") ? NONE : NO_MEASUREMENT;
        } else if ((word.in(LENGTHS) || word.in(WIDTHS)) && earlier.is("/")) {
            return RATIO;
        } else if ((word.in(LENGTHS) || word.in(WIDTHS))
                && !earlier.is(Kind.TIMES)
                && (equals || earlier.in(GrammarWords.MEAN))) {
            boolean mean = earlier.in(GrammarWords.MEAN) || word.text().length() > 1;
            if (lexemes.anyIn(last - 3, last, Set.of("x", "×")) && lexemes.anyIn(last - 6, last - 2, LENGTHS)) {
                // av. l × av. b =
                return MEAN;
            }
            return word.in(LENGTHS) ? (mean ? MEAN_LENGTH : LENGTH) : (mean ? MEAN_WIDTH : WIDTH);
        } else if (word.in(WIDTHS) && word.text().length() > 1 && earlier.is(Kind.TIMES)) {
            return MEAN;
        } else if (lexemes.at(last + 1).is("=")
                && (word.is(Kind.TIMES)
                        || word.is("me")
                        || word.cased().equals("M")
                        || word.is("ø")
                        || word.is(Kind.OPEN))) {
            // The bar of x̄, or all of it, is often lost.
            return MEAN;
        }
        for (int at = last; at > last - LONGEST; at--) {
            Lexeme lexeme = lexemes.at(at);
            if (lexeme.in(GrammarWords.MEAN)
                    || (lexeme.is(Kind.TIMES) && lexemes.at(at + 1).is("±"))) {
                return MEAN;
            } else if ((!lexeme.in(IN_MEANS) && !DirectionWord.isNoun(lexeme)) || (lexeme.isNumber() && !equals)) {
                break;
            }
        }
        boolean spelled = word.is("d") && earlier.is("s");
        return word.in(GrammarWords.DEVIATION)
                        || spelled
                        || (word.is("s") && lexemes.at(last + 1).is("=") && !earlier.isWord())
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
    static @Nullable Integer sampleSize(Lexeme number) {
        String first = number.text().split("/", -1)[0];
        boolean whole = !first.isEmpty() && first.length() <= 6 && first.chars().allMatch(Character::isDigit);
        return whole && !number.mended() ? Integer.valueOf(first) : null;
    }
}
