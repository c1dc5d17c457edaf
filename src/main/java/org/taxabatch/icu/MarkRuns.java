package org.taxabatch.icu;

import com.ibm.icu.text.Normalizer2;
import org.taxabatch.error.BadInputException;

/** Refuses endless runs of combining marks, which ICU sorts in quadratic time where no guard can reach it. */
final class MarkRuns {
    private static final int MAX_RUN = 1_000;
    private static final Normalizer2 NFKD = Normalizer2.getNFKDInstance();

    private MarkRuns() {}

    static void check(String text) {
        if (text.length() <= MAX_RUN) {
            return;
        }
        int run = 0;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            run = c < 0x300 || NFKD.hasBoundaryBefore(c) ? 0 : run + 1;
            if (run > MAX_RUN) {
                throw new BadInputException(
                        "bad-transform", "The text has more than 1,000 combining marks in a row. Remove them first.");
            }
        }
    }
}
