package org.taxabatch.term;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the words around a value give it to something other than its subject. In "stipe white with brown scales,
 * yellow at the base", the scales are brown and the base is yellow, whatever keys a model has given the values.
 */
final class Bearers {
    private static final String UNKNOWN = "";

    private final ValueInText value;
    private final List<Phrase> phrases;
    private final Predicate<Term> isSubject;

    Bearers(ValueInText value, Predicate<Term> isSubject) {
        this.value = value;
        this.phrases = value.phrases();
        this.isSubject = isSubject;
    }

    /** What bears the phrases from {@code first} to {@code last}; see {@link State#bearer}. */
    @Nullable
    String of(int first, int last) {
        Term ahead = nounAhead(last);
        if (ahead != null) {
            return isSubject.test(ahead) ? null : ahead.name();
        }
        for (int at = first - 1, start = value.clauseStart(first); at >= start; at--) {
            Phrase phrase = phrases.get(at);
            Term noun = phrase.meanings().noun();
            if (noun != null && isSubject.test(noun)) {
                return null;
            }
            if (noun != null && !isAside(at, start, first)) {
                return noun.name();
            }
            // In "concolorous with the pileus or brown", the noun has ended what "with" began.
            if (phrase.isWith() && !nounBetween(at, first)) {
                return UNKNOWN;
            }
        }
        return null;
    }

    /** The noun in "brown to black scales" or "brown at the base", but not in "brown to black at the base". */
    private @Nullable Term nounAhead(int last) {
        boolean listed = false;
        boolean placed = false;
        for (int at = last + 1, end = value.clauseEnd(last); at < end; at++) {
            Phrase phrase = phrases.get(at);
            Term noun = phrase.meanings().noun();
            if (noun != null) {
                return phrases.get(at - 1).isConjunction()
                                || phrases.get(at - 1).qualifiesTime()
                        ? null
                        : noun;
            }
            if (phrase.placesOnPart() && !listed && !placed) {
                placed = true;
            } else if (phrase.isConjunction() && !placed) {
                listed = true;
            } else if (!phrase.qualifies() && phrase.meanings().states().isEmpty()) {
                return null;
            }
        }
        return null;
    }

    /** Whether the noun is only where the subject lies or what it is like, as in "conidia on stalks brown". */
    private boolean isAside(int noun, int clauseStart, int value) {
        for (int at = noun - 1; at >= clauseStart && !phrases.get(at).isConjunction(); at--) {
            Phrase phrase = phrases.get(at);
            if (phrase.isWith() || phrase.text().equals("at")) {
                return phrases.subList(noun, value).stream()
                        .anyMatch(after -> after.isConjunction() || after.qualifiesTime());
            }
            if (phrase.isPreposition()) {
                return true;
            }
        }
        return false;
    }

    private boolean nounBetween(int from, int to) {
        return phrases.subList(from, to).stream()
                .anyMatch(phrase -> phrase.meanings().noun() != null || phrase.qualifiesTime());
    }
}
