package org.taxabatch.taxon;

/**
 * An input item, or a part of one, that gave no clean result.
 *
 * @param item the thing and its place, such as {@code Vol117/s1.txt.ann:212}; the same on every run
 * @param cause a short fixed code that problems are counted by, such as {@code no-owner}
 * @param detail a sentence for the operator
 */
public record Problem(String item, String cause, String detail) {}
