package org.taxabatch.translate;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.text.CleanText;

/** Finds the lines that begin a statement although no full stop ends the line before, as in a list of structures. */
final class Lines {
    private static final Pattern OPENING = Pattern.compile(
            "(?=\\p{Lu})" + StructureNames.NAME + "|" + StructureNames.NAME + ":|\\p{Lu}[\\p{L} ]{2,30}:");
    private static final Pattern UNFINISHED =
            Pattern.compile("(?:[,(:;&]|(?<![\\p{L}-])(?i:a|an|and|as|at|by|for|from|in"
                    + "|into|no|nor|of|on|or|than|the|to|under|with|without)) $");

    private Lines() {}

    /** The indexes in the clean text at which such lines begin. */
    static BitSet statementStarts(String printed, CleanText clean) {
        String text = clean.text();
        int[] points = printed.codePoints().toArray();
        Matcher opening = OPENING.matcher(text);
        Matcher unfinished = UNFINISHED.matcher(text).useTransparentBounds(true);
        BitSet starts = new BitSet();
        for (int at = text.indexOf(' ') + 1; at > 0 && at < text.length(); at = text.indexOf(' ', at) + 1) {
            if (hasLineBreak(points, clean.printedStart(at - 1), clean.printedEnd(at))
                    && opening.region(at, text.length()).lookingAt()
                    && !unfinished.region(Math.max(0, at - 10), at).find()) {
                starts.set(at);
            }
        }
        return starts;
    }

    private static boolean hasLineBreak(int[] points, int start, int end) {
        for (int at = start; at < end; at++) {
            if (points[at] == '\n' || points[at] == '\r') {
                return true;
            }
        }
        return false;
    }
}
