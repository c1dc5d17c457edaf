package org.taxabatch.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.taxabatch.measure.Negation;
import org.taxabatch.measure.Sizes;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/** Puts one description's values into standard terms, each read in the light of the words around it. */
final class Standardizer {
    private static final int LONGEST_NUMBERS = 24;
    private static final int LONGEST_FOLLOWING = 40;
    private static final String IN_NUMBERS = "0123456789()[]-‐‑–—− \n\r";

    /** What all values under one path share. */
    private record Keys(List<Phrase> phrases, Subject subject) {}

    private final Terms terms;
    private final String description;
    private final Features features;
    private final List<Phrase> phrases;
    private final CodePoints codePoints;
    private final Subjects subjects;
    private final CircumstanceReader circumstances;
    private final Sizes sizes;
    private final Negation negation;
    private final MissedSubject missedSubject = new MissedSubject();
    private final Map<List<String>, Keys> keysByPath = new HashMap<>();

    Standardizer(Terms terms, String description, Features features) {
        this.terms = terms;
        this.description = description;
        this.features = features;
        phrases = terms.phrasebook().read(description);
        codePoints = new CodePoints(description);
        subjects = new Subjects(terms, phrases);
        circumstances = new CircumstanceReader(terms, description, phrases);
        sizes = Sizes.in(description);
        negation = sizes.negation();
    }

    List<StandardTrait> traits() {
        return features.traits().stream().map(this::standardize).toList();
    }

    private StandardTrait standardize(Trait trait) {
        Span span = trait.span();
        boolean inDescription =
                span != null && 0 <= span.start() && span.start() < span.end() && span.end() <= codePoints.count();
        ValueInText value = span != null && inDescription
                ? ValueInText.of(description, phrases, codePoints.index(span.start()), codePoints.index(span.end()))
                : ValueInText.of(
                        trait.value(),
                        terms.phrasebook().read(trait.value()),
                        0,
                        trait.value().length());
        List<String> path = trait.path();
        String attribute = path.get(path.size() - 1);
        List<String> above = path.subList(0, path.size() - 1);
        Keys given = keys(above, inDescription ? value.from() : 0);
        Keys keys = inDescription && given.subject().term() != null
                ? keys(missedSubject.keys(above, attribute, value, noun -> names(given, noun)), value.from())
                : given;
        Bearers bearers = new Bearers(value, noun -> names(keys, noun));
        boolean negated = negation.negates(trait);
        ValueStates own = new ValueStates(
                value, bearers, index -> inDescription ? negation.negatesWordAt(codePoints.at(index)) : negated);
        List<State> states = own.states(attribute);
        return new StandardTrait(
                trait,
                keys.subject(),
                states,
                own.isUndecided() ? List.of() : mentions(own, keys.subject()),
                negated || (!states.isEmpty() && states.stream().allMatch(State::denied)),
                own.holdsDenial(),
                sizes.read(trait),
                value.own().isEmpty() ? null : bearers.of(value.from(), value.to() - 1),
                circumstances.of(value, inDescription, keys.phrases(), keys.subject()),
                value.text().substring(startOfNumbers(value), value.end()),
                value.text().substring(value.end(), endOfClause(value)));
    }

    /** Leaves out a word that means something else in this subject, as "annulus" does in an ascus. */
    private List<Mention> mentions(ValueStates value, Subject subject) {
        List<Mention> mentions = value.mentions();
        mentions.removeIf(mention -> {
            String meaning = Subjects.shownBy(subject.term(), terms.evidence(mention.structure()));
            return meaning != null && !meaning.equals(mention.structure().name());
        });
        return mentions;
    }

    private Keys keys(List<String> path, int at) {
        return keysByPath.computeIfAbsent(path, unread -> {
            List<Phrase> all = new ArrayList<>();
            path.forEach(key -> all.addAll(terms.phrasebook().readKey(key)));
            return new Keys(all, subjects.of(path, at));
        });
    }

    /** Whether the noun is the subject's innermost term, or a word such as "spores" that may stand for it. */
    private boolean names(Keys keys, Term noun) {
        Subject subject = keys.subject();
        Term innermost = subject.part() != null ? subject.part() : subject.term();
        return innermost != null
                && (noun.equals(innermost) || terms.evidence(noun).containsKey(innermost.name()));
    }

    private static int endOfClause(ValueInText value) {
        int end = value.end();
        while (end < Math.min(value.text().length(), value.end() + LONGEST_FOLLOWING)
                && ",;.".indexOf(value.text().charAt(end)) < 0) {
            end++;
        }
        return end;
    }

    private static int startOfNumbers(ValueInText value) {
        int start = value.start();
        while (start > 0
                && value.start() - start < LONGEST_NUMBERS
                && IN_NUMBERS.indexOf(value.text().charAt(start - 1)) >= 0) {
            start--;
        }
        return start;
    }
}
