package org.taxabatch.term;

import java.util.List;

/**
 * A value among the phrases around it.
 *
 * @param text the description, or the value alone if it is not in the description
 * @param start where the value begins in {@code text}
 * @param from the index of the value's first phrase
 * @param to the index after its last one
 */
record ValueInText(String text, List<Phrase> phrases, int start, int end, int from, int to) {
    /** How far the words around a value are read, so that a text without commas takes no longer than another. */
    static final int REACH = 24;

    static ValueInText of(String text, List<Phrase> phrases, int start, int end) {
        int from = 0;
        for (int above = phrases.size(); from < above; ) {
            int middle = (from + above) >>> 1;
            if (phrases.get(middle).end() <= start) {
                from = middle + 1;
            } else {
                above = middle;
            }
        }
        int to = from;
        while (to < phrases.size() && phrases.get(to).start() < end) {
            to++;
        }
        return new ValueInText(text, phrases, start, end, from, to);
    }

    List<Phrase> own() {
        return phrases.subList(from, to);
    }

    /** The index of the first phrase of the clause that holds this one. */
    int clauseStart(int index) {
        int first = index;
        while (first > 0 && index - first < REACH && inOneClause(first - 1, index)) {
            first--;
        }
        return first;
    }

    /** The index after the last phrase of the clause that holds this one. */
    int clauseEnd(int index) {
        int after = index + 1;
        while (after < phrases.size() && after - index < REACH && inOneClause(after, index)) {
            after++;
        }
        return after;
    }

    /** The phrases of the value's clause that stand before it. */
    List<Phrase> before() {
        return from == to ? List.of() : phrases.subList(clauseStart(from), from);
    }

    List<Phrase> after() {
        return from == to ? List.of() : phrases.subList(to, clauseEnd(to - 1));
    }

    private boolean inOneClause(int one, int other) {
        return phrases.get(one).clause() == phrases.get(other).clause();
    }
}
