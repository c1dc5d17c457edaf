package org.taxabatch.layout;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.ResultColumns;

/**
 * What a user may choose about a layout.
 *
 * @param terms a file that extends the standard terms
 * @param characters a file that replaces the matrix's characters
 */
public record LayoutOptions(
        ResultColumns columns,
        @Nullable Path terms,
        @Nullable Path characters) {
    public static final LayoutOptions USUAL = new LayoutOptions(ResultColumns.USUAL, null, null);
}
