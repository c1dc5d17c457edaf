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
        while (at >= 0 && !(WordEdges.isEdge(text, at) && WordEdges.isEdge(text, at + sought.length()))) {
            at = folded.indexOf(sought, at + 1);
        }
        return at;
    }
}
