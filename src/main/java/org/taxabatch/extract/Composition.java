package org.taxabatch.extract;

import java.text.Normalizer;
import org.taxabatch.error.BadInputException;

/** NFC for whole documents. */
final class Composition {
    /** Sorting a run of marks takes quadratic time. Unicode's stream-safe format allows 30. */
    private static final int MAX_MARKS = 100;

    private Composition() {}

    static String composed(String text) {
        int marks = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '\u0300') {
                marks = 0;
            } else if (!Character.isLowSurrogate(c)) {
                marks = isMark(text.codePointAt(i)) ? marks + 1 : 0;
                if (marks > MAX_MARKS) {
                    throw new BadInputException(
                            "past-limit",
                            "A letter carries more than " + MAX_MARKS
                                    + " combining marks. The text is damaged: extract it from its source again.");
                }
            }
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private static boolean isMark(int codePoint) {
        int type = Character.getType(codePoint);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }
}
