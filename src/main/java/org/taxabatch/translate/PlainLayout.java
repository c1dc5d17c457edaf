package org.taxabatch.translate;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites lists, Markdown and HTML as the running text that a copying model was trained on. Each character gives way
 * to exactly one other, so an offset into the result is an offset into the printed text.
 */
final class PlainLayout {
    /** A word joiner, which the clean-up drops. */
    private static final String NOTHING = "\u2060";

    private static final char LINE_BREAK = '\n';

    private static final String ATTRIBUTES = "(?: [^<>\\x{10000}-\\x{10FFFF}]{0,200}+)?/?>";
    private static final Pattern INLINE_TAG =
            Pattern.compile("(?i)</?(?:b|i|u|a|em|strong|span|font|small|italic|bold|sc)" + ATTRIBUTES);
    private static final Pattern BLOCK_TAG = Pattern.compile("(?i)</?(?:p|br|li|ul|ol|div|h[1-6]|tr)" + ATTRIBUTES);
    /** A star before a number marks a size of living cells, so emphasis must begin with a letter. */
    private static final Pattern EMPHASIS =
            Pattern.compile("(?<![\\p{L}\\d*_])(\\*{1,3}+|_{1,3}+)(\\p{L}[^*_\\n]{0,80}+)(?<! )\\1(?![\\p{L}\\d*_])");

    private static final String LINE_START = "(?m)^[\\h\u2060]{0,20}+";
    private static final Pattern BULLET = Pattern.compile(LINE_START + "([•●▪◦·*]|#{1,6})(?=\\h+[\\p{L}\u2060])");
    /** Before a small letter, a dash at a line's start is more often the rest of a range or a compound. */
    private static final Pattern DASH_BULLET =
            Pattern.compile(LINE_START + "([-–—])(?=\\h+\u2060*+(?:\\p{Lu}|" + StructureNames.NAME + "))");

    /** A line may also begin with the last number of a sentence, so this holds only in a text that opens with item 1. */
    private static final Pattern NUMBER = Pattern.compile(LINE_START + "(\\d{1,2}[.)])(?=\\h+\u2060*+\\p{Lu})");

    private static final String OPENING_NAME = "(?:(?m:^)|[.;]\\h)[\\h\u2060]{0,20}+(?=\\p{Lu})" + StructureNames.NAME;
    /** {@code Pileus—brown}, {@code Pileus.—Brown}, {@code Pileus - brown}. */
    private static final Pattern DASH_AFTER_NAME = Pattern.compile(
            OPENING_NAME + "(\u2060*+(?:[.:]\u2060*+\\h?[-–—]|[–—]|\\h[-–—](?!\\d))\u2060*+)(?=\\h?[\\p{L}\\d(])");
    /** {@code Pileus. Brown}, or the name on a line of its own. */
    private static final Pattern STOP_AFTER_NAME = Pattern.compile(
            "(?:(?m:^)|[.;]\\h)[\\h\u2060]{0,20}+(?=\\p{Lu})(" + StructureNames.NAME + ")\u2060*+(\\.)");

    private PlainLayout() {}

    static String of(String printed) {
        String text = INLINE_TAG.matcher(printed).replaceAll(tag -> nothing(tag.group()));
        text = BLOCK_TAG
                .matcher(text)
                .replaceAll(tag -> LINE_BREAK + nothing(tag.group().substring(2)) + LINE_BREAK);
        text = EMPHASIS.matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(nothing(found.group(1)) + found.group(2) + nothing(found.group(1))));
        StringBuilder plain = new StringBuilder(text);
        boolean numbered = text.startsWith("1. ") || text.startsWith("1) ");
        for (Pattern bullet : numbered ? List.of(BULLET, DASH_BULLET, NUMBER) : List.of(BULLET, DASH_BULLET)) {
            bullet.matcher(text).results().forEach(found -> startParagraph(plain, found));
        }
        text = plain.toString();
        DASH_AFTER_NAME.matcher(text).results().forEach(found -> replace(plain, found, 1, separator(found.group(1))));
        text = plain.toString();
        STOP_AFTER_NAME
                .matcher(text)
                .results()
                .filter(found -> isAlone(found.group(1)))
                .forEach(found -> replace(plain, found, 2, ':'));
        return plain.toString();
    }

    /** With the line break before the bullet, another makes a blank line. A capital after that begins a sentence. */
    private static void startParagraph(StringBuilder text, MatchResult bullet) {
        replace(text, bullet, 1, LINE_BREAK);
        int first = bullet.end() + 1;
        text.setCharAt(first, Character.toUpperCase(text.charAt(first)));
    }

    /** {@code White spores.} is a sentence, and {@code Spore print.} a heading. */
    private static boolean isAlone(String name) {
        String first = name.split(" ", -1)[0];
        return StructureNames.isNoun(first) || first.equalsIgnoreCase("conidiogenous");
    }

    private static char separator(String dash) {
        return dash.length() == 1 ? ' ' : ':';
    }

    private static void replace(StringBuilder text, MatchResult found, int group, char first) {
        int start = found.start(group);
        text.replace(start, found.end(group), first + " ".repeat(found.end(group) - start - 1));
    }

    private static String nothing(String markup) {
        return NOTHING.repeat(markup.length());
    }
}
