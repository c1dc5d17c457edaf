package org.taxabatch.batch;

import org.jspecify.annotations.Nullable;
import org.taxabatch.store.SourceDocument;

/**
 * A document of the source.
 *
 * @param text null when it cannot be read, which has been recorded as a problem
 */
record Article(SourceDocument document, @Nullable String text) {}
