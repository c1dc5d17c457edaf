package org.taxabatch.term;

import org.jspecify.annotations.Nullable;

/**
 * One state that a value names.
 *
 * @param attribute what it is a state of, such as {@code color}
 * @param denied whether the text says that it does not hold
 * @param bearer null if the state is the subject's own. Otherwise the term for what bears it, as {@code squamule} does
 *     in "with brown scales", or an empty text if that has no term
 */
public record State(
        String attribute,
        Term term,
        boolean denied,
        @Nullable String bearer) {}
