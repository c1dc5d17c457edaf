package org.taxabatch.translate;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.text.CleanText;

/** Finds the lines that begin a statement although no full stop ends the line before, as in a list of structures. */
final class Lines {
    private static final Pattern LABEL = Pattern.compile("\\p{L}[\\p{L} ]{2,30}:");
    private static final Pattern NAME = Pattern.compile("(?=\\p{Lu})" + StructureNames.NAME);
    /** The first word of a sentence is unfinished too, as in {@code ECTAL} before {@code EXCIPULUM}. */
    private static final Pattern UNFINISHED =
            Pattern.compile("(?:[,(:;&]|\\. \\p{Lu}{2,12}|(?<![\\p{L}-])(?i:a|an|and|as|at|by|for|from|in"
                    + "|into|no|nor|of|on|or|than|the|to|under|with|without)) $");

    private Lines() {}

    /** The indexes in the clean text at which such lines begin. */
    static BitSet statementStarts(String printed, CleanText clean) {
        String text = clean.text();
        int[] points = printed.codePoints().toArray();
        Matcher name = NAME.matcher(text);
        Matcher label = LABEL.matcher(text);
        boolean labelled = label.lookingAt();
        Matcher unfinished = UNFINISHED.matcher(text).useTransparentBounds(true);
        BitSet starts = new BitSet();
        for (int at = text.indexOf(' ') + 1; at > 0 && at < text.length(); at = text.indexOf(' ', at) + 1) {
            if (hasLineBreak(points, clean.printedStart(at - 1), clean.printedEnd(at))
                    && (name.region(at, text.length()).lookingAt()
                            || (labelled && label.region(at, text.length()).lookingAt()))
                    && !unfinished.region(Math.max(0, at - 16), at).find()) {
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
