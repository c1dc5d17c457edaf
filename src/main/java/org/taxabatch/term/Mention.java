package org.taxabatch.term;

/** A structure that a value names, as "without clamps" does. */
public record Mention(Term structure, boolean denied) {}
