package org.taxabatch.extract.name;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Takes typesetting and markup out of the start of a paragraph. */
final class NameText {
    /** Stands for a blank line. */
    static final String PARAGRAPH_BREAK = "¶";

    /** Enough for two long teams of authors. */
    private static final int LONGEST = 500;

    private static final Pattern TAG =
            Pattern.compile("(?i)</?(?:[ibu]|em|strong|italic|bold|sc|sup|span|font)(?: [^<>]{0,80})?>");
    private static final Pattern SOFT_HYPHEN = Pattern.compile("\u00ad\\s*+");
    private static final Pattern SPLIT_WORD = Pattern.compile(
            "-\\n(?:(?<=\\p{Ll}-\\n)(?<!iae-\\n|ovae-\\n)(?=\\p{Ll})|(?<=\\p{Lu}{2}-\\n)(?=\\p{Lu}{2}))");
    private static final Pattern DAMAGED_HYPHEN =
            Pattern.compile("(?:–| -(?=\\n))(?<=\\p{Ll}–|\\p{Ll} -)(?=\\n?\\p{Ll})");
    private static final Pattern SPLIT_COMPOUND = Pattern.compile("-\\n(?<=[\\p{L}.]-\\n)(?=\\p{L})");

    private static final String CYRILLIC = "асеіорхуАВСЕНКМОРТХ";
    private static final String LATIN = "aceiopxyABCEHKMOPTX";
    private static final Pattern STRAY_CYRILLIC =
            Pattern.compile("(?<=[a-zA-Z])[%1$s]|[%1$s](?=[a-zA-Z])".formatted(CYRILLIC));

    private NameText() {}

    /** Words are parted by one space or one line end. */
    static String of(String paragraph) {
        String text = paragraph.substring(0, Math.min(paragraph.length(), LONGEST));
        if (text.indexOf('&') >= 0) {
            text = text.replace("&amp;", "&").replace("&nbsp;", " ").replace("&times;", "×");
        }
        if (text.indexOf('<') >= 0) {
            text = TAG.matcher(text.replace("</i><i>", " ")).replaceAll("");
        }
        if (text.indexOf('\u00ad') >= 0) {
            text = SOFT_HYPHEN.matcher(text).replaceAll("");
        }
        text = evenlySpaced(Normalizer.normalize(text.replace('´', '\''), Normalizer.Form.NFKC));
        if (text.chars().anyMatch(c -> CYRILLIC.indexOf(c) >= 0)) {
            text = STRAY_CYRILLIC.matcher(text).replaceAll(found -> latinLookAlike(found.group()));
        }
        text = DAMAGED_HYPHEN.matcher(text).replaceAll("-");
        if (text.contains("-\n")) {
            text = SPLIT_COMPOUND
                    .matcher(SPLIT_WORD.matcher(text).replaceAll(""))
                    .replaceAll("-");
        }
        return text;
    }

    private static String latinLookAlike(String letter) {
        return String.valueOf(LATIN.charAt(CYRILLIC.indexOf(letter)));
    }

    private static String evenlySpaced(String text) {
        StringBuilder spaced = new StringBuilder(text.length());
        boolean gap = false;
        int lineEnds = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isWhitespace(c) || c == '*' || c == '_') {
                gap |= Character.isWhitespace(c) || isBetweenLetters(text, i);
                lineEnds += c == '\n' ? 1 : 0;
            } else if (Character.getType(c) != Character.FORMAT) {
                if (gap && !spaced.isEmpty()) {
                    spaced.append(lineEnds == 0 ? " " : lineEnds == 1 ? "\n" : " " + PARAGRAPH_BREAK + "\n");
                }
                spaced.append(c == '\u2010' ? '-' : c == '✕' || c == '⨯' ? '×' : c);
                gap = false;
                lineEnds = 0;
            }
        }
        return spaced.toString();
    }

    private static boolean isBetweenLetters(String text, int at) {
        return at > 0
                && at + 1 < text.length()
                && Character.isLetter(text.charAt(at - 1))
                && Character.isLetter(text.charAt(at + 1));
    }
}
