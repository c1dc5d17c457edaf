package org.taxabatch.taxon;

import org.jspecify.annotations.Nullable;

/**
 * The document that a taxon was found in.
 *
 * @param docId the CouchDB id, or the path relative to the source folder
 */
public record Source(
        @Nullable String docId,
        @Nullable String url,
        @Nullable String dbName,
        Publication publication) {
    public Source(@Nullable String docId, @Nullable String url, @Nullable String dbName) {
        this(docId, url, dbName, Publication.UNKNOWN);
    }

    public Source publishedAs(Publication published) {
        return new Source(docId, url, dbName, published);
    }
}
