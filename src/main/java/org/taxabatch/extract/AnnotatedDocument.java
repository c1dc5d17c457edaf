package org.taxabatch.extract;

import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Source;

/**
 * The decoded text of one annotated file.
 *
 * @param attachment the CouchDB attachment's name; null for a file in a folder
 */
public record AnnotatedDocument(Source source, @Nullable String attachment, String text) {
    /** The size of the largest file that is read. A whole journal volume has about 2 MB. */
    public static final int MAX_BYTES = 32 << 20;

    /** What problems call this document: its id, with {@code /attachment} if it has one. */
    public String name() {
        return source.docId() + (attachment == null ? "" : "/" + attachment);
    }
}
