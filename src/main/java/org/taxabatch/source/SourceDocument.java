package org.taxabatch.source;

import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Source;

/**
 * A file or attachment, not yet read.
 *
 * @param key its place in the order of its source
 * @param attachment null for a file
 * @param size in bytes
 */
public record SourceDocument(
        String key, Source source, @Nullable String attachment, long size) {
    /** Its name in messages. */
    public String name() {
        return source.docId() + (attachment == null ? "" : "/" + attachment);
    }

    public String fileName() {
        return attachment != null ? attachment : key.substring(key.lastIndexOf('/') + 1);
    }
}
