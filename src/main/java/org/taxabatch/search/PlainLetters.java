package org.taxabatch.search;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Names as they are compared: in lower case, without accents, and on one line. */
final class PlainLetters {
    // Scans often have an accent as a character of its own, beside its letter.
    private static final Pattern LOOSE_ACCENT = Pattern.compile("[\\p{Sk}\u02c6\u02c7\\p{Cf}]");
    private static final Pattern MARK = Pattern.compile("\\p{M}");
    private static final Pattern BROKEN_WORD = Pattern.compile("(?<=\\p{L})-\\n(?=\\p{Ll})");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}]+");
    // Unicode does not take these apart.
    private static final Map<String, String> LETTERS = Map.of(
            "ø", "o", "ł", "l", "đ", "d", "ð", "d", "ı", "i", "ß", "ss", "æ", "ae", "œ", "oe", "þ", "th", "’", "'");

    private PlainLetters() {}

    static String of(String text) {
        String joined = BROKEN_WORD.matcher(text).replaceAll("");
        String apart = Normalizer.normalize(LOOSE_ACCENT.matcher(joined).replaceAll(""), Normalizer.Form.NFKD);
        String plain = MARK.matcher(apart).replaceAll("").toLowerCase(Locale.ROOT);
        for (Map.Entry<String, String> letter : LETTERS.entrySet()) {
            plain = plain.replace(letter.getKey(), letter.getValue());
        }
        return SPACES.matcher(plain).replaceAll(" ").strip();
    }
}
