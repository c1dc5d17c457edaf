package org.taxabatch.extract;

import java.util.regex.Pattern;

/** What the wording of a paragraph says about its place in a treatment. */
public final class Prose {
    private static final int QUOTED_LENGTH = 60;
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern MEASUREMENT = Pattern.compile("\\d\\)? ?(?:[µμumc]m\\b|[×xX] ?\\(?\\d)");
    private static final Pattern OTHER_SECTION = Pattern.compile(
            "(?i)\\s*+(?:(?:other|additional|selected) )?(?:specimens?|materials?|collections?|(?:holo)?typ(?:e|us)"
                    + "|habitat|distribution|ecology|etymology|notes?|comments?|remarks?|discussion|observations"
                    + "|figs?|figures?|table|key|references|mycobank)\\b");
    private static final Pattern AFTER_NAMES = Pattern.compile(
            "(?i)\\s*+(?:(?:other|additional|selected) )?(?:(?:specimens?|materials?|collections?) (?:examined|studied)"
                    + "|habitat|distribution|ecology|comments?|remarks?|discussion|observations|notes?(?= ?[:.—–-])"
                    + "|for (?:an? |the )?(?:\\w+ )?(?:descriptions?|illustrations?)|see|(?-i:On))\\b");
    private static final Pattern PROTOLOGUE = Pattern.compile(
            "(?i)\\s*+\\(?(?:myco ?bank|index fungorum|faces ?of ?fungi|(?:holo)?typ(?:e|us)|etym(?:ology)?|figs?|figures?)\\b");
    private static final Pattern VERB = Pattern.compile(
            "\\b(?:is|are|was|were|has|have|had|see|differs?|occurs?|grows?|known|described|treated)\\b");
    private static final Pattern ARTICLE_EDGE = Pattern.compile(
            "(?i)\\s*+(?:\\d\\. )?(?:abstract|summary|key ?words|introduction|materials? (?:and|&) methods"
                    + "|acknowledge?ments?|literature cited|references|\\(with \\w+ (?:text-)?figures?\\))");

    private Prose() {}

    public static boolean endsSentence(String text) {
        int end = text.length();
        while (end > 0
                && (Character.isWhitespace(text.charAt(end - 1))
                        || ")]\"'”’*\u00a0".indexOf(text.charAt(end - 1)) >= 0)) {
            end--;
        }
        return end > 0 && ".!?。".indexOf(text.charAt(end - 1)) >= 0;
    }

    public static boolean startsMidSentence(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && (Character.isLowerCase(start.charAt(0)) || ",;)×".indexOf(start.charAt(0)) >= 0);
    }

    public static boolean measures(String text) {
        return MEASUREMENT.matcher(text).find();
    }

    /** Whether it begins with a word such as Habitat or Notes. */
    public static boolean opensOtherSection(String text) {
        return OTHER_SECTION.matcher(text).lookingAt();
    }

    /** Whether it is a part of a treatment, such as the specimens examined, that no more synonyms follow. */
    static boolean closesNames(String text) {
        return AFTER_NAMES.matcher(text).lookingAt();
    }

    static boolean opensProtologue(String text) {
        return PROTOLOGUE.matcher(text).lookingAt();
    }

    /** Whether it is running text, as citations and lists of specimens are not. */
    static boolean isSentence(String text) {
        return !startsMidSentence(text)
                && !opensProtologue(text)
                && VERB.matcher(text).find();
    }

    /** Whether it begins with a word, such as Abstract or References, that stands outside an article's treatments. */
    static boolean opensOrEndsArticle(String text) {
        return ARTICLE_EDGE.matcher(text).lookingAt() && !startsMidSentence(text);
    }

    /** Its first words, on one line and in quotation marks. */
    static String quote(String text) {
        String whole = text.strip();
        int end = whole.offsetByCodePoints(0, Math.min(QUOTED_LENGTH, whole.codePointCount(0, whole.length())));
        return "\"" + SPACES.matcher(whole.substring(0, end)).replaceAll(" ") + (end < whole.length() ? "…" : "")
                + "\"";
    }
}
