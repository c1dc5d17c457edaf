package org.taxabatch.taxon;

/** A stretch of a description as printed, in code points from 0; {@code end} is exclusive. */
public record Span(int start, int end) {}
