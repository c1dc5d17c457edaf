package org.taxabatch.article.pdf;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.Deadline;
import org.taxabatch.error.BadInputException;

/**
 * What one PDF may take. PDFBox catches many exceptions and carries on, so a limit that was passed once is thrown again
 * at every later check.
 */
final class PdfLimits {
    static final int MAX_PAGES = 3_000;
    static final int MAX_STREAM_BYTES = 64 << 20;
    static final int MAX_CHARACTERS_ON_PAGE = 200_000;
    static final int MAX_CHARACTERS = 8_000_000;
    static final int MAX_LINES = 300_000;
    static final int MAX_NESTING = 10_000;

    private final Deadline deadline;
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
