package org.taxabatch.term;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A word of a text, in lower case and without accents. Numbers are no words.
 *
 * @param start where it is printed, as an index of the string
 * @param clause counts the commas and all stronger marks before it
 * @param sentence counts the full stops before it
 */
record Word(String text, int start, int end, int clause, int sentence) {
    private static final Pattern MARKS = Pattern.compile("\\p{M}");
    private static final Set<String> ABBREVIATIONS = Set.of("diam", "ca", "c", "approx", "mm", "cm");
    private static final int LONGEST_REAGENT = 3;

    static List<Word> in(String text) {
        List<Word> words = new ArrayList<>();
        int clause = 0;
        int sentence = 0;
        for (int at = 0, end; at < text.length(); at = end) {
            char c = text.charAt(at);
            end = at + 1;
            if (Character.isLetter(c)) {
                while (end < text.length() && continuesWord(text.charAt(end))) {
                    end++;
                }
                words.add(new Word(plain(text.substring(at, end)) + sign(text, at, end), at, end, clause, sentence));
            } else if (c == '/') {
                words.add(new Word("or", at, end, clause, sentence));
            } else if (c == '.' && capitalFollows(text, end)) {
                clause++;
                sentence++;
            } else if (",;:.".indexOf(c) >= 0
                    && !isDecimalPoint(text, at)
                    && !(c == '.' && isAbbreviation(words, at))) {
                clause++;
            }
        }
        return words;
    }

    Word joinedTo(Word next) {
        String unsigned = text.endsWith("-") ? text.substring(0, text.length() - 1) : text;
        return new Word(unsigned + next.text, start, next.end, clause, sentence);
    }

    private static boolean continuesWord(char c) {
        return Character.isLetterOrDigit(c) || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    private static String plain(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        for (int at = 0; at < lower.length(); at++) {
            if (lower.charAt(at) >= 0x80) {
                return MARKS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD))
                        .replaceAll("")
                        .replace('ı', 'i');
            }
        }
        return lower;
    }

    /** The sign of a chemical test, as in {@code IKI–} and {@code J+}. */
    private static String sign(String text, int start, int end) {
        if (end - start > LONGEST_REAGENT
                || end == text.length()
                || (end + 1 < text.length() && Character.isLetterOrDigit(text.charAt(end + 1)))) {
            return "";
        }
        return text.charAt(end) == '+' ? "+" : "-‐‑–—−".indexOf(text.charAt(end)) >= 0 ? "-" : "";
    }

    private static boolean isAbbreviation(List<Word> words, int stop) {
        Word last = words.isEmpty() ? null : words.get(words.size() - 1);
        return last != null && last.end == stop && ABBREVIATIONS.contains(last.text);
    }

    private static boolean isDecimalPoint(String text, int at) {
        return at > 0
                && at + 1 < text.length()
                && Character.isDigit(text.charAt(at - 1))
                && Character.isDigit(text.charAt(at + 1));
    }

    private static boolean capitalFollows(String text, int from) {
        int at = from;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at > from && at < text.length() && Character.isUpperCase(text.charAt(at));
    }
}
