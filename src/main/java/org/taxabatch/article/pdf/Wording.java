package org.taxabatch.article.pdf;

import java.util.regex.Pattern;
import org.taxabatch.classify.Classifier;

/** Judges from a paragraph's words whether it describes an organism. */
final class Wording {
    private static final Pattern SIZE = Pattern.compile("\\d\\)? ?[µμumcd]m\\b");
    private static final Pattern NARRATIVE = Pattern.compile(
            "\\b(?:is|are|was|were|has|have|been|we|our|this|This|The|We|It|species|differs?|similar|however|However)\\b");
    private static final Pattern COMPARISON = Pattern.compile(
            "(?i)\\b(?:differ(?:s|ing|t)?|distinguish(?:ed|able)|similar to|resembl(?:es|ing)|affinis|similis|related to)\\b");
    private static final Pattern DATE = Pattern.compile("\\b(?:1[89]|20)\\d\\d\\b(?! ?[µμm×–-])");
    private static final Pattern KEY_LEAD = Pattern.compile("(?:\\. ?){6}|…{2}");
    private static final int OPENING = 150;

    private Wording() {}

    /**
     * From 0 to 1. Half is the classifier's verdict, and half the style of a description, which lists states and sizes
     * without verbs or dates.
     */
    static double descriptiveness(String text, Classifier classifier) {
        double hundreds = Math.max(1, text.length() / 100.0);
        double commas = text.chars().filter(c -> c == ',' || c == ';').count() / hundreds;
        double style = 0.35
                + 0.45 * Math.min(1, sizes(text) / hundreds * 2)
                + 0.08 * Math.min(4, commas)
                - 0.45 * count(NARRATIVE, text) / hundreds
                - 0.8 * count(DATE, text) / hundreds;
        return (classifier.descriptionLikelihood(text) + Math.max(0, Math.min(1, style))) / 2;
    }

    static long sizes(String text) {
        return count(SIZE, text);
    }

    /** Whether it begins by comparing the taxon with another. */
    static boolean compares(String text) {
        return COMPARISON
                .matcher(text)
                .region(0, Math.min(text.length(), OPENING))
                .find();
    }

    static boolean isKeyLead(String text) {
        return (text.contains("..") || text.contains(". .") || text.contains("…"))
                && KEY_LEAD.matcher(text).find();
    }

    private static long count(Pattern pattern, String text) {
        return pattern.matcher(text).results().count();
    }
}
