package org.taxabatch.term;

import java.util.Set;

/**
 * A known phrase of a text, or one word that begins none.
 *
 * @param text the known spelling of its words
 * @param start where it is printed, as an index of the string
 */
record Phrase(String text, Meanings meanings, int start, int end, int clause, int sentence) {
    static final Set<String> CONJUNCTIONS = Set.of("to", "or", "and", "but", "nor");
    static final Set<String> NEGATIONS = Set.of("not", "non", "no", "never", "neither", "nor", "without", "lacking");
    static final Set<String> PREPOSITIONS = Set.of(
            "at", "in", "on", "of", "near", "toward", "towards", "from", "around", "along", "over", "under", "above",
            "below", "between", "within", "into", "by", "than", "as", "for", "after", "per", "through");

    private static final Set<String> PLACES = Set.of("at", "near", "toward", "towards", "around", "along", "in", "on");

    boolean isConjunction() {
        return CONJUNCTIONS.contains(text);
    }

    boolean isPreposition() {
        return PREPOSITIONS.contains(text);
    }

    /** Whether it can say where on a structure something is, as in {@code at the base}. */
    boolean placesOnPart() {
        return PLACES.contains(text);
    }

    boolean qualifiesTime() {
        return meanings.in(Section.CONDITIONS) != null;
    }

    boolean isNegation() {
        return NEGATIONS.contains(text);
    }

    /** Whether it brings in something that the subject has: {@code with brown scales}. */
    boolean isWith() {
        return text.equals("with") || text.equals("without") || text.equals("bearing") || text.equals("containing");
    }

    /** Whether it says how much, how often or when, and names neither a thing nor a state. */
    boolean qualifies() {
        return text.endsWith("ly")
                || meanings.in(Section.MODIFIERS) != null
                || meanings.in(Section.FREQUENCIES) != null
                || meanings.in(Section.CONDITIONS) != null
                || meanings.in(Section.TREATMENTS) != null;
    }
}
