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
    private static final Pattern OTHER_TAXON = Pattern.compile(
            "^Differ|\\bspecies\\b|\\b\\p{Lu}\\. \\p{Ll}{4}|(?:from|to|resembles) \\p{Lu}\\p{Ll}++ \\p{Ll}{4}");
    private static final Pattern YEAR = Pattern.compile("\\b(?:1[89]|20)\\d\\d[a-z]?\\b");

    /** A year that is neither a size nor that of a cited work, such as a colour chart. */
    private static final Pattern DATE = Pattern.compile(YEAR.pattern() + "(?! ?[µμm×–)-])");

    private static final Pattern KEY_LEAD = Pattern.compile("(?:\\. ?){6}|…{2}");
    private static final Pattern STATE = Pattern.compile("(?<=\\p{Ll}{3})(?:ate|oid|ose|ous|form|ish)\\b");

    /** Descriptions of microfungi open so. */
    private static final Pattern HOST_LINE = Pattern.compile(
            "(?:Saprobic|Saprophytic|Epiphytic|Endophytic|Parasitic|Pathogenic|Lichenicolous|Foliicolous) (?:on|in|to) ");

    private static final int OPENING = 150;

    private Wording() {}

    /**
     * From 0 to 1. Half is the classifier's verdict, and half the style of a description, which lists states and sizes
     * without verbs or dates.
     */
    static double descriptiveness(String text, Classifier classifier) {
        return (classifier.descriptionLikelihood(text) + style(text)) / 2;
    }

    /** A quick test that spares the classifier most of an article. */
    static boolean listsStates(String text) {
        return text.chars().filter(c -> c == ',').count() > text.length() / 60 && style(text) > 0.6;
    }

    private static double style(String text) {
        double hundreds = Math.max(1, text.length() / 100.0);
        double commas = text.chars().filter(c -> c == ',' || c == ';').count() / hundreds;
        double style = 0.3
                + 0.45 * Math.min(1, sizes(text) / hundreds * 2)
                + 0.06 * Math.min(4, commas)
                + 0.06 * Math.min(3, count(STATE, text) / hundreds)
                - 0.45 * count(NARRATIVE, text) / hundreds
                - 0.8 * count(DATE, text) / hundreds;
        return HOST_LINE.matcher(text).lookingAt() && !text.contains(" is ") ? 1 : Math.max(0, Math.min(1, style));
    }

    /** Whether it only says where a description is to be found. */
    static boolean refersElsewhere(String text) {
        return text.length() < OPENING && sizes(text) == 0 && YEAR.matcher(text).find() && count(STATE, text) < 2;
    }

    /** "Sexual morph: not observed" describes little, but says what the rest of the description is of. */
    static boolean namesMorph(String text) {
        return text.startsWith("Sexual morph") || text.startsWith("Asexual morph");
    }

    private static long sizes(String text) {
        return count(SIZE, text);
    }

    /** Whether it begins by comparing the taxon with another. */
    static boolean compares(String text) {
        return COMPARISON
                .matcher(text)
                .region(0, Math.min(text.length(), OPENING))
                .find();
    }

    /** Whether it is surely about how the taxon differs from another, whose sizes it may give. */
    static boolean comparesTaxa(String text) {
        return compares(text)
                && OTHER_TAXON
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
