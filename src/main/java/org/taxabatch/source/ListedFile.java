package org.taxabatch.source;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Source;

/**
 * A file of a source, which may be gzipped, or in a zip archive, or both.
 *
 * @param stored the file or attachment that holds it
 * @param member its path in the archive, if {@code stored} is one
 */
public record ListedFile(SourceDocument stored, @Nullable String member) {
    /** Between an archive and its member in names and ids. */
    public static final String INSIDE = "!/";

    static final String GZIP = ".gz";
    static final String ZIP = ".zip";

    /** Between the two in a position. A folder's name may end in "!", while no real name holds this. */
    static final char SEPARATOR = '\u001e';

    /** Its place in the order of reading, which a checkpoint keeps. */
    public String position() {
        return member == null ? stored.key() : stored.key() + SEPARATOR + member;
    }

    /** Under the name that it has when unpacked, so that gzipping a file changes no id. */
    public SourceDocument document() {
        String inside = member == null ? "" : INSIDE + member;
        Source source = stored.source();
        String key = unzipped(stored.key() + inside);
        return stored.attachment() == null
                ? new SourceDocument(
                        key,
                        new Source(Normalizer.normalize(key, Normalizer.Form.NFC), null, null),
                        null,
                        stored.size())
                : new SourceDocument(key, source, unzipped(stored.attachment() + inside), stored.size());
    }

    /** Its path below the source or in its archive. */
    String path() {
        return member != null ? member : stored.attachment() != null ? stored.attachment() : stored.key();
    }

    /** Without folders, and with any {@code .gz}. */
    String name() {
        return member == null ? stored.fileName() : member.substring(member.lastIndexOf('/') + 1);
    }

    boolean isGzipped() {
        return ArticleForm.endsWith(name(), GZIP);
    }

    boolean isArchive() {
        return ArticleForm.endsWith(name(), ZIP);
    }

    static String unzipped(String name) {
        return ArticleForm.endsWith(name, GZIP) ? name.substring(0, name.length() - GZIP.length()) : name;
    }
}
