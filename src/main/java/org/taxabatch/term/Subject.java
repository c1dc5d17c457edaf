package org.taxabatch.term;

import org.jspecify.annotations.Nullable;

/**
 * What a value describes, by its keys.
 *
 * @param term the structure; null if no key names a known one
 * @param kind the words that set it apart from others of its name, such as {@code terminal}; empty if there are none
 * @param part the innermost part; null if the value is about the whole structure, or the part is unknown
 * @param unknown the words of a key that no term stands for; null if there are none
 */
public record Subject(
        @Nullable Term term,
        String kind,
        @Nullable Term part,
        @Nullable String unknown) {}
