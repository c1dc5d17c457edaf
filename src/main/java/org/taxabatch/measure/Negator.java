package org.taxabatch.measure;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;

/** The kinds of words that deny, by what they deny. */
enum Negator {
    /** {@code non-amyloid}: the next word. */
    PREFIX,
    /** {@code not viscid or striate}. */
    OF_STATES,
    /** {@code without soredia and isidia}. */
    OF_THINGS,
    /** {@code No conidia are septate}: the subject and what is said of it. */
    OF_CLAUSE,
    /** {@code clamps absent}: what stands before it. */
    OF_SUBJECT;

    private static final Set<String> NOT = GrammarWords.of("not never cannot nor haud nec nunquam");
    private static final Set<String> LACK = GrammarWords.of("lacking lacks lack lacked missing wanting");
    private static final Set<String> ABSENT =
            GrammarWords.of("absent absents none nil nulla nullae nulli nullis desunt");
    private static final Set<String> BEFORE_OF = GrammarWords.of("devoid destitute absence instead");
    private static final Set<String> FAIL = GrammarWords.of("fail fails failed failing unable");
    /** After not, these leave the state standing: {@code not only}, {@code not always}, {@code not rarely}. */
    private static final Set<String> AFFIRMING = GrammarWords.of("only just merely always all necessarily rarely seldom"
            + " infrequently uncommonly unlike until invariably consistently including counting");

    private static final Set<String> NO_OBJECT = GrammarWords.of(
            "in at on from or but and to when except near towards toward entirely altogether completely");
    private static final Set<String> BEFORE_CLAUSE =
            GrammarWords.of("and but in at although though however which where that while when whereas");

    private static final Set<String> ALL = Stream.of(
                    NOT,
                    LACK,
                    ABSENT,
                    BEFORE_OF,
                    FAIL,
                    GrammarWords.of("non t no neither nowhere without sine free rather"))
            .flatMap(Set::stream)
            .collect(toUnmodifiableSet());

    static @Nullable Negator at(Lexemes lexemes, int at) {
        Lexeme word = lexemes.at(at);
        if (!word.in(ALL)) {
            return null;
        }
        Lexeme before = lexemes.at(at - 1);
        Lexeme next = lexemes.at(at + 1);
        if (word.is("non")) {
            return next.is(Kind.DASH) && lexemes.at(at + 2).is("or") ? null : PREFIX;
        } else if (word.in(NOT)
                || (word.is("t")
                        && before.is(Kind.SIGN)
                        && lexemes.at(at - 2).text().endsWith("n"))) {
            boolean either = next.is("or")
                    || (next.is("to") && !before.isWord())
                    || (before.is("if") && next.isWord())
                    || (before.is("may") && lexemes.at(at - 2).is("or"));
            return either || next.in(AFFIRMING) || startsBound(lexemes, at) ? null : OF_STATES;
        } else if (word.is("no")) {
            boolean clause = !before.isWord() || before.in(BEFORE_CLAUSE) || word.isCapitalized();
            return (!next.isWord() && !next.isNumber()) || next.is("or") || startsBound(lexemes, at)
                    ? null
                    : next.is("longer") ? OF_STATES : clause ? OF_CLAUSE : OF_THINGS;
        } else if (word.is("neither") || word.is("nowhere") || (word.is("none") && next.is("of"))) {
            return OF_CLAUSE;
        } else if (word.is("without") || word.is("sine")) {
            boolean either = next.is("or")
                    || (lexemes.at(at - 2).is("with") && (before.is("or") || before.is("and") || before.is("/")));
            return either ? null : OF_THINGS;
        } else if (word.in(LACK)) {
            return next.isWord() && !next.in(NO_OBJECT) && !next.isCapitalized() ? OF_THINGS : OF_SUBJECT;
        } else if (word.in(ABSENT)) {
            return OF_SUBJECT;
        } else if (next.is("of") && (word.in(BEFORE_OF) || word.is("free"))) {
            // In the absence of light is a condition.
            return word.is("absence") && lexemes.at(at - 2).is("in")
                    ? null
                    : word.is("instead") ? OF_STATES : OF_THINGS;
        }
        return (word.is("rather") && next.is("than")) || (word.in(FAIL) && next.is("to")) ? OF_STATES : null;
    }

    // Not more than 5 cm states a size.
    private static boolean startsBound(Lexemes lexemes, int negator) {
        for (int at = negator + 2; at <= negator + 8; at++) {
            if (lexemes.at(at).isNumber() || lexemes.at(at).is(Kind.OPEN)) {
                return Bound.before(lexemes, at).edge() == negator;
            }
        }
        return false;
    }
}
