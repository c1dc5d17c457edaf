package org.taxabatch.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the states and the structures that one value names. */
final class ValueStates {
    private static final String COLOR = "color";

    /** States that say how much of a colour there is. They stand only where no colour is named. */
    private static final Set<String> SHADES = Set.of("pale", "dark");

    /** Attributes whose values borrow the words of others: a reaction "red" is not a colour of the structure. */
    private static final Set<String> BORROWING = Set.of("reaction", "contents", "odor", "taste", "habitat");

    private final ValueInText value;
    private final List<Phrase> phrases;
    private final Bearers bearers;
    private final IntPredicate deniedAt;

    /** {@code deniedAt} says whether the description denies the word at an index of its text. */
    ValueStates(ValueInText value, Bearers bearers, IntPredicate deniedAt) {
        this.value = value;
        this.phrases = value.phrases();
        this.bearers = bearers;
        this.deniedAt = deniedAt;
    }

    /** Those of the value's attribute, then those of others. The first is the main one. */
    List<State> states(String attribute) {
        List<State> states = of(attribute);
        if (states.isEmpty() && !BORROWING.contains(attribute) && isWhollyKnown()) {
            value.own().stream()
                    .flatMap(phrase -> phrase.meanings().states().keySet().stream())
                    .findFirst()
                    .ifPresent(other -> states.addAll(of(other)));
        }
        // These are the same in any sentence, and models file them under many attributes.
        for (String other : List.of("reaction", "structure")) {
            if (states.isEmpty() || !states.get(0).attribute().equals(other)) {
                states.addAll(of(other));
            }
        }
        return states;
    }

    boolean holdsDenial() {
        for (int at = value.from(); at < value.to(); at++) {
            Term presence = state(at, "presence");
            if (phrases.get(at).isNegation()
                    || (presence != null && presence.name().equals("absent"))) {
                return true;
            }
        }
        return false;
    }

    /** "With or without clamps" says nothing either way. */
    boolean isUndecided() {
        List<Phrase> own = value.own();
        for (int at = 2; at < own.size(); at++) {
            if (own.get(at).text().equals("without") && own.get(at - 2).text().equals("with")) {
                return true;
            }
        }
        return false;
    }

    List<Mention> mentions() {
        List<Mention> mentions = new ArrayList<>(0);
        for (int at = value.from(); at < value.to(); at++) {
            Term structure = phrases.get(at).meanings().in(Section.STRUCTURES);
            boolean likened =
                    at + 1 < phrases.size() && phrases.get(at + 1).text().equals("like");
            if (structure != null && !likened) {
                mentions.add(new Mention(structure, isDenied(at) || isCalledAbsent(at)));
            }
        }
        return mentions;
    }

    private List<State> of(String attribute) {
        List<State> states = new ArrayList<>(2);
        int firstCompoundEnd = -1;
        for (int at = value.from(); at < value.to(); at++) {
            Term term = state(at, attribute);
            if (term == null || (attribute.equals(COLOR) && qualifiesColor(at, term))) {
                continue;
            }
            // "Covered with scales" is the subject's own surface.
            String bearer = phrases.get(at).meanings().noun() != null ? null : bearers.of(at, at);
            // The last word of a compound such as "cylindric-clavate" is its main one.
            boolean inFirstCompound = states.isEmpty() || (at == firstCompoundEnd && inOneClause(at - 1, at));
            firstCompoundEnd = inFirstCompound ? at + 1 : firstCompoundEnd;
            states.add(inFirstCompound ? 0 : states.size(), new State(attribute, term, isDenied(at), bearer));
        }
        return states;
    }

    /** Whether a colour follows that this word is only a shade of. That may be beyond the value's end. */
    private boolean qualifiesColor(int at, Term term) {
        boolean shade = SHADES.contains(term.name());
        for (int next = at + 1, end = value.clauseEnd(at); next < end; next++) {
            Term color = state(next, COLOR);
            Phrase phrase = phrases.get(next);
            if (color != null && !SHADES.contains(color.name())) {
                return next < value.to() || !shade;
            }
            if (color == null && !(shade && (phrase.isConjunction() || phrase.qualifies()))) {
                return false;
            }
            if (color != null && !shade) {
                return false;
            }
        }
        return false;
    }

    private boolean isDenied(int at) {
        for (int before = at - 1; before >= value.from() && inOneClause(before, at); before--) {
            Phrase phrase = phrases.get(before);
            if (phrase.text().equals("but") || phrase.text().equals("with")) {
                break;
            }
            if (phrase.isNegation()) {
                return true;
            }
        }
        return deniedAt.test(phrases.get(at).start());
    }

    private boolean isCalledAbsent(int noun) {
        for (int at = noun + 1, end = Math.min(value.clauseEnd(noun), noun + 4); at < end; at++) {
            Term presence = state(at, "presence");
            if (presence != null) {
                return !presence.name().equals("present");
            }
        }
        return false;
    }

    private boolean isWhollyKnown() {
        return value.own().stream()
                .allMatch(phrase -> !phrase.meanings().states().isEmpty()
                        || phrase.qualifies()
                        || phrase.isConjunction()
                        || phrase.isNegation());
    }

    private @Nullable Term state(int at, String attribute) {
        return phrases.get(at).meanings().states().get(attribute);
    }

    private boolean inOneClause(int one, int other) {
        return phrases.get(one).clause() == phrases.get(other).clause();
    }
}
