package org.taxabatch.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a line's end stands for. */
enum LineEnd {
    SPACE,
    /** The hyphen is the typesetter's, as in {@code ellip-soid}. */
    SPLIT_WORD,
    /** The dash is the author's, as in {@code thick-walled} and {@code 5-7}. */
    COMPOUND;

    /** How many characters on either side are looked at. */
    static final int REACH = 40;

    private static final String COLORS = "white|black|gr[ae]y|brown|red|yellow|orange|green|blue|pink|purple|violet"
            + "|olive|buff|cream|ochre|cinnamon";
    private static final Pattern BEFORE = Pattern.compile("(?:(\\p{L}++)|\\S)[-\u2010-\u2014\u2212]$");
    private static final Pattern AFTER = Pattern.compile("\\p{Ll}*");
    private static final Pattern CONJUNCTION = Pattern.compile("to|or|and");
    private static final Pattern COUNTING = Pattern.compile("uni|mono|bi|di|tri|multi");
    private static final Pattern FIRST_WORD = Pattern.compile(COLORS
            + "|thin|thick|non|well|dark|pale|short|long|smooth|plano|conico|clamp|growth|one|two|three|four|eight"
            + "|lamella|hairy|woolly|oblong|cylindric|brick|first"
            + "|\\p{L}{3,}(?:ish|ose|ous|oid|form|ate)");
    private static final Pattern SECOND_WORD =
            Pattern.compile(COLORS + "|walled|shaped|like|celled|spored|colou?red|layered|sized|stalked|edge|reflexed");
    private static final Pattern PREFIX = Pattern.compile("a|un|uni|bi|tri|multi|con|dis|sub|co|re|de|pre");
    private static final Pattern SUFFIX = Pattern.compile(
            "\\p{L}{1,3}|d?ish\\p{L}*|n?en(?:ed|ing|ings)|ness|ments?|nest"
                    + "|n?ings?|d?en(?:ed|ing)|gated?|gation|tudinal\\p{L}*|itudinal\\p{L}*|uced|[aeiou]\\p{L}{1,3}|teen");

    static LineEnd between(CharSequence before, String after) {
        Matcher end = BEFORE.matcher(before).region(Math.max(0, before.length() - REACH), before.length());
        if (!end.find()) {
            return SPACE;
        }
        Matcher next = AFTER.matcher(Normalizer.normalize(after, Normalizer.Form.NFKC));
        String second = next.lookingAt() ? next.group() : "";
        String first = end.group(1) == null ? "" : end.group(1).toLowerCase(Locale.ROOT);
        if (is(CONJUNCTION, second)
                && (first.isEmpty() || is(FIRST_WORD, first) || is(COUNTING, first) || second.length() != 2)) {
            return SPACE;
        }
        if (first.isEmpty() || second.isEmpty() || "-\u2010".indexOf(before.charAt(before.length() - 1)) < 0) {
            return COMPOUND;
        }
        boolean firstStandsAlone = is(FIRST_WORD, first) && (is(SECOND_WORD, second) || !is(SUFFIX, second));
        boolean secondStandsAlone = is(SECOND_WORD, second) && second.length() > 3 && !is(PREFIX, first);
        return firstStandsAlone || secondStandsAlone ? COMPOUND : SPLIT_WORD;
    }

    static boolean isDash(char character) {
        return character == '-' || (character >= '\u2010' && character <= '\u2014') || character == '\u2212';
    }

    private static boolean is(Pattern pattern, String word) {
        return pattern.matcher(word).matches();
    }
}
