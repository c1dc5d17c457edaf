package org.taxabatch.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds how often and under which condition a value holds, in its own words or in those next to it. */
final class Hedges {
    /** The one condition that never follows its value: in "convex then flat" it is the flat that comes later. */
    private static final String LATER = "later";

    private Hedges() {}

    /** A frequency lasts to the end of its clause: in "rarely curved or sigmoid" both are rare. */
    static @Nullable Term frequency(ValueInText value) {
        for (Phrase phrase : value.own()) {
            Term frequency = phrase.meanings().in(Section.FREQUENCIES);
            // In "10–15, rarely to 18 µm" the value as a whole is not rare.
            if (frequency != null) {
                return value.text()
                                .substring(value.start(), Math.max(value.start(), phrase.start()))
                                .matches("(?s).*[\\d,].*")
                        ? null
                        : frequency;
            }
        }
        List<Phrase> before = value.before();
        for (int at = before.size() - 1; at >= 0; at--) {
            Phrase phrase = before.get(at);
            if (phrase.meanings().in(Section.FREQUENCIES) != null) {
                return phrase.meanings().in(Section.FREQUENCIES);
            }
            if (phrase.isWith()
                    || phrase.text().equals("and")
                    || phrase.meanings().noun() != null) {
                break;
            }
        }
        return null;
    }

    /** A reagent or an injury holds for its whole clause: in "hyaline to yellow in KOH" both are seen in KOH. */
    static @Nullable Term treatment(ValueInText value, List<Phrase> keys) {
        for (List<Phrase> phrases : List.of(value.own(), value.before(), keys)) {
            Term treatment = first(phrases, Section.TREATMENTS);
            if (treatment != null) {
                return treatment;
            }
        }
        for (Phrase phrase : value.after()) {
            if (phrase.qualifiesTime()
                    || phrase.text().equals("but")
                    || phrase.text().equals("and")) {
                break;
            }
            if (phrase.meanings().in(Section.TREATMENTS) != null) {
                return phrase.meanings().in(Section.TREATMENTS);
            }
        }
        return null;
    }

    static @Nullable Term condition(ValueInText value, List<Phrase> keys) {
        List<Phrase> before = value.before();
        Term own = null;
        for (Phrase phrase : value.own()) {
            own = moreExact(own, phrase.meanings().in(Section.CONDITIONS));
        }
        Term following =
                value.after().isEmpty() ? null : value.after().get(0).meanings().in(Section.CONDITIONS);
        Term found = moreExact(own, following == null || following.name().equals(LATER) ? null : following);
        for (int at = before.size() - 1; found == null && at >= 0; at--) {
            Term leading = before.get(at).meanings().in(Section.CONDITIONS);
            if (leading != null) {
                // One that stands right after a state is that state's: "white when young or brown".
                boolean followsState =
                        at > 0 && !before.get(at - 1).meanings().states().isEmpty();
                found = followsState && !leading.name().equals(LATER) ? null : leading;
                break;
            }
        }
        return found != null ? found : first(keys, Section.CONDITIONS);
    }

    private static @Nullable Term moreExact(@Nullable Term one, @Nullable Term other) {
        return one == null || (one.name().equals(LATER) && other != null) ? other : one;
    }

    static @Nullable Term first(List<Phrase> phrases, Section section) {
        for (Phrase phrase : phrases) {
            if (phrase.meanings().in(section) != null) {
                return phrase.meanings().in(section);
            }
        }
        return null;
    }
}
