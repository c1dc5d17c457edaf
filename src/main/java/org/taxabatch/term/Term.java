package org.taxabatch.term;

import org.jspecify.annotations.Nullable;

/**
 * A standard name for a structure, a state or a circumstance.
 *
 * @param id in an ontology, such as {@code FAO:0000021}; null where none has the term
 */
public record Term(String name, @Nullable String id) {}
