package org.taxabatch.taxon;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** The id that SKOL gave a taxon until February 2026, extended to documents with several attachments. */
public final class TaxonId {
    private static final String USUAL_ATTACHMENT = "article.txt.ann";

    private TaxonId() {}

    /** {@code attachment} is null for a file in a folder. */
    public static String of(Source source, @Nullable String attachment, int line) {
        return of(source, attachment, line, 1);
    }

    /** {@code onLine} counts, from 1, the taxa that start on this line: faulty markers can put several there. */
    public static String of(Source source, @Nullable String attachment, int line, int onLine) {
        String place = onLine == 1 ? Integer.toString(line) : line + "." + onLine;
        String key = source.docId() + ":" + requireNonNullElse(source.url(), "no_url") + ":" + place;
        boolean usual = attachment == null || attachment.equalsIgnoreCase(USUAL_ATTACHMENT);
        return "taxon_" + Sha256.hex(usual ? key : key + ":" + attachment);
    }
}
