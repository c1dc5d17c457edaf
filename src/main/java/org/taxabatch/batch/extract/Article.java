package org.taxabatch.batch.extract;

import org.jspecify.annotations.Nullable;
import org.taxabatch.source.SourceDocument;

/**
 * A document of the source.
 *
 * @param text null when it cannot be read, which has been recorded as a problem
 * @param isCurated whether the text is not the raw article's, but an annotation of it that someone else made
 */
public record Article(SourceDocument document, @Nullable String text, boolean isCurated) {
    public Article(SourceDocument document, @Nullable String text) {
        this(document, text, false);
    }
}
