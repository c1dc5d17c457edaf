package org.taxabatch.measure;

import org.taxabatch.taxon.Span;

/**
 * A size in a description, read or not.
 *
 * @param text on one line
 */
public record Size(Span span, String text, Numbers numbers) {}
