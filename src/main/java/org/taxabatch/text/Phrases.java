package org.taxabatch.text;

/** Finds whole-word phrases in clean text, whatever their case, dashes and quotation marks. */
public final class Phrases {
    private static final String VARIANTS = "\u2010\u2011\u2012–—\u2212×μ\"“”„‘’‚´\\";
    private static final String PLAIN = "------xµ''''''''/";

    private final String folded;
    private final String text;

    public Phrases(String text) {
        this.text = text;
        folded = fold(text);
    }

    /** Lower case, with one kind of dash, quotation mark and micro sign. Every character keeps its index. */
    public static String fold(String text) {
        char[] folded = text.toCharArray();
        for (int i = 0; i < folded.length; i++) {
            int variant = VARIANTS.indexOf(folded[i]);
            folded[i] = variant >= 0 ? PLAIN.charAt(variant) : Character.toLowerCase(folded[i]);
        }
        return new String(folded);
    }

    /** The first place of a clean phrase from {@code from} on, else its first place of all, else -1. */
    public int find(String phrase, int from) {
        String sought = fold(phrase);
        int found = sought.isEmpty() ? -1 : next(sought, from);
        return found < 0 && from > 0 ? find(phrase, 0) : found;
    }

    private int next(String sought, int from) {
        int at = folded.indexOf(sought, from);
        while (at >= 0 && !(isBoundary(at) && isBoundary(at + sought.length()))) {
            at = folded.indexOf(sought, at + 1);
        }
        return at;
    }

    private boolean isBoundary(int at) {
        if (at == 0 || at == text.length()) {
            return true;
        }
        int before = text.codePointBefore(at);
        int after = text.codePointAt(at);
        boolean inNumber =
                (Character.isDigit(before) && Character.isDigit(after)) || isDecimalMark(at) || isDecimalMark(at - 1);
        return !inNumber && !(isSpelled(before) && isSpelled(after));
    }

    private boolean isDecimalMark(int at) {
        return ".,".indexOf(text.charAt(at)) >= 0
                && at > 0
                && at + 1 < text.length()
                && Character.isDigit(text.charAt(at - 1))
                && Character.isDigit(text.charAt(at + 1));
    }

    private static boolean isSpelled(int point) {
        return Character.isLetter(point) && !Character.isIdeographic(point);
    }
}
