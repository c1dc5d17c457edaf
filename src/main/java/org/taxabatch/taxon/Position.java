package org.taxabatch.taxon;

import org.jspecify.annotations.Nullable;

/**
 * Where a taxon's first name paragraph stands. Numbers count from 1.
 *
 * @param printedPage the number printed on the page, maybe {@code xvii}
 */
public record Position(
        @Nullable Integer line,
        @Nullable Integer paragraph,
        @Nullable Integer page,
        @Nullable String printedPage) {}
