package org.taxabatch.article.pdf;

import java.util.IdentityHashMap;
import java.util.Locale;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.Deadline;
import org.taxabatch.error.BadInputException;

/**
 * What one PDF may take. PDFBox catches many exceptions and carries on, so a limit that was passed once is thrown again
 * at every later check.
 */
final class PdfLimits {
    static final int MAX_PAGES = 3_000;
    static final int MAX_UNPACKED_BYTES = 50_000_000;
    static final int MAX_CHARACTERS_ON_PAGE = 200_000;
    static final int MAX_CHARACTERS = 8_000_000;
    static final int MAX_LINES = 300_000;
    static final int MAX_NESTING = 10_000;

    private static final String ON_ONE_PAGE = "bytes of text, drawings and fonts for one page, once unpacked";

    private final Deadline deadline;
    private final IdentityHashMap<COSStream, Long> unpackedSizes = new IdentityHashMap<>();
    private long unpackedForPage;
    private long unpackedStructure;
    private @Nullable BadInputException passed;

    PdfLimits(Deadline deadline) {
        this.deadline = deadline;
    }

    void check() {
        if (passed != null) {
            throw passed;
        }
        deadline.check();
    }

    /** What is unpacked for one page is let go before the next, but the objects of the file's structure stay. */
    void countUnpacked(COSStream stream, int bytes) {
        unpackedSizes.merge(stream, (long) bytes, Long::sum);
        if (stream.containsKey(COSName.FIRST) || COSName.XREF.equals(stream.getCOSName(COSName.TYPE))) {
            unpackedStructure += bytes;
            check(unpackedStructure, MAX_UNPACKED_BYTES, "bytes of structure, once unpacked");
        } else {
            unpackedForPage += bytes;
            check(unpackedForPage, MAX_UNPACKED_BYTES, ON_ONE_PAGE);
        }
    }

    /** A page may list one stream many times, and PDFBox then holds as many copies. */
    void startPage(PDPage page) {
        unpackedForPage = 0;
        long bytes = 0;
        for (var streams = page.getContentStreams(); streams.hasNext(); ) {
            bytes += unpackedSizes.getOrDefault(streams.next().getCOSObject(), 0L);
        }
        check(bytes, MAX_UNPACKED_BYTES, ON_ONE_PAGE);
    }

    /** Refuses the file if it has more than {@code limit} of what {@code things} names. */
    void check(long count, int limit, String things) {
        if (count > limit && passed == null) {
            passed = new BadInputException(
                    "past-limit",
                    String.format(
                            Locale.ROOT,
                            "The PDF has more than %,d %s. Split it, or print the pages that you need to a new PDF.",
                            limit,
                            things));
        }
        if (passed != null) {
            throw passed;
        }
    }
}
