package org.taxabatch.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Guesses the encoding of text that is not Unicode. ICU knows other scripts by their letters' frequencies. It does not
 * know Mac Roman, and a few signs and names in English text tell it nothing, so each candidate is judged by whether its
 * characters make sense where they stand.
 */
final class LegacyEncodings {
    /** Of equally good readings the first is taken. */
    private static final List<Charset> LATIN = Stream.of("windows-1252", "x-MacRoman", "ISO-8859-2", "windows-1250")
            .map(Charset::forName)
            .toList();

    private static final Charset CHINESE = Charset.forName("GB18030");
    private static final Set<String> ICU_LEFT_OUT = Set.of("ISO-8859-1", "ISO-8859-9", "windows-1254");
    private static final int ICU_LEAST_CONFIDENCE = 20;

    private static final String COMMON_LETTERS = "áàâãäåæçéèêëíïñóôõöøúüßčěřšžýůłąęśćńżőűăşţ";
    private static final String VOWELS = "aeiouy";
    private static final String COMMON_SIGNS = "±°½¼¾²³·•…≤≥～℃§©♀♂′″";
    private static final String IMPOSSIBLE = "\ufffd¤¦¨¯¸˘˙˚˛ˇ˝ˆ˜";

    private LegacyEncodings() {}

    static Charset likeliest(byte[] sample) {
        List<Charset> candidates = new ArrayList<>(LATIN);
        detected(sample).ifPresent(candidates::add);
        candidates.add(CHINESE);
        Charset best = candidates.get(0);
        long most = Long.MIN_VALUE;
        for (Charset candidate : candidates) {
            long sense = sense(new String(sample, candidate));
            if (sense > most) {
                best = candidate;
                most = sense;
            }
        }
        return best;
    }

    private static Optional<Charset> detected(byte[] sample) {
        return Stream.of(new CharsetDetector().setText(sample).detectAll())
                .filter(match -> match.getConfidence() >= ICU_LEAST_CONFIDENCE)
                .map(CharsetMatch::getName)
                .filter(name -> !ICU_LEFT_OUT.contains(name)
                        && !name.toUpperCase(Locale.ROOT).startsWith("UTF"))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> !LATIN.contains(charset))
                .findFirst();
    }

    /** A few words of Chinese can be mostly UTF-8 by chance. */
    static boolean isChineseRatherThan(String asUtf8, byte[] sample) {
        return sense(new String(sample, CHINESE)) > Math.max(0, 2 * sense(asUtf8));
    }

    private static long sense(String reading) {
        String text = " " + reading + " ";
        long sum = 0;
        for (int i = 1; i < text.length() - 1; i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                sum += Character.isLetter(c) && "µμªºˇˆ".indexOf(c) < 0 ? letter(text, i) : sign(text, i);
            }
        }
        return sum;
    }

    private static int letter(String text, int at) {
        char before = text.charAt(at - 1);
        char c = text.charAt(at);
        char after = text.charAt(at + 1);
        if (!Character.isLetter(before) && !Character.isLetter(after)) {
            return Character.isDigit(before) && Character.isDigit(after) ? -4 : c == 'à' ? 1 : -1;
        }
        if (Character.isUpperCase(c) ? Character.isLowerCase(before) : startsBeforeCapital(before, c, after)) {
            return -3;
        }
        if (UnicodeScript.of(c) != UnicodeScript.LATIN) {
            // An East Asian character stands for two bytes, so it counts twice.
            return isAsciiLetter(before) || isAsciiLetter(after) ? -1 : c >= 0x3000 ? 4 : 2;
        }
        if (!isAsciiLetter(before) && !isAsciiLetter(after)) {
            return 0;
        }
        char small = Character.toLowerCase(c);
        if (COMMON_LETTERS.indexOf(small) < 0 || (c != small && Character.isUpperCase(after) && before == ' ')) {
            return 0;
        }
        // Latin-2's č and ř are Windows-1252's è and ø, and an accented vowel seldom stands beside another.
        return "èø".indexOf(small) >= 0 && VOWELS.indexOf(after) >= 0 ? 0 : 3;
    }

    private static boolean startsBeforeCapital(char before, char c, char after) {
        return Character.isLowerCase(c) && !Character.isLetter(before) && Character.isUpperCase(after);
    }

    private static int sign(String text, int at) {
        char before = text.charAt(at - 1);
        char c = text.charAt(at);
        char after = text.charAt(at + 1);
        boolean inWord = Character.isLetter(before) && Character.isLetter(after);
        if (Character.isISOControl(c) || IMPOSSIBLE.indexOf(c) >= 0 || Character.getType(c) == Character.PRIVATE_USE) {
            return -8;
        }
        return switch (c) {
            case 'µ', 'μ' -> after == 'm' || after == 'l' || after == 'g' ? 5 : 0;
            case '×' -> inWord ? -2 : 4;
            case '–', '—' -> inWord ? 1 : 4;
            case '’' -> !Character.isLetter(after) || after == 's' ? 3 : 1;
            case '‘', '“', '«', '„' -> Character.isLetterOrDigit(before) ? -2 : 3;
            case '”', '»' -> Character.isLetterOrDigit(after) ? -2 : 3;
            case '，', '。', '、', '；', '：', '（', '）' -> 4;
            case '\u00a0' -> 1;
            default -> inWord ? -4 : COMMON_SIGNS.indexOf(c) >= 0 && !Character.isLowerCase(after) ? 2 : -1;
        };
    }

    private static boolean isAsciiLetter(char c) {
        return c < 0x80 && Character.isLetter(c);
    }
}
