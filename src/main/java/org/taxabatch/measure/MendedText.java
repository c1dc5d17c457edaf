package org.taxabatch.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.text.CleanText;

/**
 * A description with one spelling for each digit and sign, and with the damage that fonts, charsets and scanners do to
 * them undone. It remembers where each character was printed, and which were mended.
 */
final class MendedText {
    /** Stands for a space that was not printed as one, such as a line's end. */
    static final char BREAK = '\n';

    private static final String VARIANTS = "\u2010\u2011\u2012–—―\u2212⁃─μ〜∼˜⨯✕✖╳⨉⁄∕≦⩽≧⩾∙⋅{}";
    private static final String PLAIN = "---------µ~~~×××××//≤≤≥≥··()";
    /** The Symbol font's private code points, and the en dash of Mac Roman read as Latin-1. */
    private static final String DAMAGED =
            "\uF02D\uF0BE\uF0B4\uF06D\uF0B1\uF0A3\uF0B3\uF07E\uF03C\uF03E\uF028\uF029\uF02EÐ";

    private static final String MENDED = "--×µ±≤≥~<>().-";
    private static final List<Map.Entry<String, String>> MISDECODED = pairs(
            "â€“ -",
            "â€” -",
            "âˆ’ -",
            "Ã— ×",
            "Âµ µ",
            "Î¼ µ",
            "Â± ±",
            "â‰¤ ≤",
            "â‰¥ ≥",
            "Â½ ½",
            "Â· ·",
            "‚Äì -",
            "√ó ×",
            "¬µ µ",
            "(cid:150) -",
            "(cid:151) -",
            "(cid:215) ×",
            "(cid:181) µ",
            "(cid:177) ±",
            "&ndash; -",
            "&mdash; -",
            "&minus; -",
            "&times; ×",
            "&micro; µ",
            "&mu; µ",
            "&#181; µ",
            "&#956; µ",
            "&#215; ×",
            "&#8211; -",
            "&plusmn; ±",
            "&lt; <",
            "&gt; >",
            "&le; ≤",
            "&ge; ≥",
            "&nbsp;  ",
            ">< ×");
    private static final List<Map.Entry<String, String>> SPELLED = pairs(
            "+/- ±", "+/– ±", "+/− ±", "+- ±", "<= ≤", "=< ≤", ">= ≥", "</= ≤", ">/= ≥", "𝜇 µ", "𝑥 x", "㎛ µm", "㎜ mm",
            "㎝ cm", "㎚ nm", "... …", "**  ");
    /** An HTML tag, but not one that raises or lowers a number. */
    private static final Pattern TAG =
            Pattern.compile("</?+(?!su[bp])[a-zA-Z]{1,10}+(?: [a-z-]{1,20}+=[^<>]{1,80}+)?+/?+>");

    private static final String FIRST_CHARACTERS = "\uD835‚√¬âÃÂÎ(&><+=㎛㎜㎝㎚.*";

    private final StringBuilder text = new StringBuilder();
    private final BitSet mended = new BitSet();
    private int[] starts;
    private int[] ends;

    MendedText(String description, CleanText clean) {
        int[] printed = CleanText.codePoints(description);
        String source = clean.text();
        starts = new int[source.length() + 1];
        ends = new int[source.length() + 1];
        Matcher tag = TAG.matcher(source);
        for (int at = 0; at < source.length(); ) {
            int taken = 0;
            char character = source.charAt(at);
            if ((character < '@' || character > 'z') && FIRST_CHARACTERS.indexOf(character) >= 0) {
                taken = replace(MISDECODED, clean, at, true);
                taken = taken > 0 ? taken : replace(SPELLED, clean, at, false);
                if (taken == 0 && tag.region(at, source.length()).lookingAt()) {
                    taken = tag.end() - at;
                    append(BREAK, clean.printedStart(at), clean.printedEnd(tag.end()), false);
                }
            }
            if (taken == 0) {
                add(character, printed, clean.printedStart(at), clean.printedEnd(at + 1));
            }
            at += Math.max(1, taken);
        }
        ScannedDigits.mend(text, mended);
    }

    String text() {
        return text.toString();
    }

    int printedStart(int index) {
        return starts[index];
    }

    int printedEnd(int end) {
        return ends[end - 1];
    }

    boolean isMended(int start, int end) {
        for (int at = start; at < end && !mended.isEmpty(); at++) {
            if (mended.get(at)) {
                return true;
            }
        }
        return false;
    }

    private int replace(List<Map.Entry<String, String>> spellings, CleanText clean, int at, boolean damage) {
        char first = clean.text().charAt(at);
        for (Map.Entry<String, String> spelling : spellings) {
            if (spelling.getKey().charAt(0) == first && clean.text().startsWith(spelling.getKey(), at)) {
                int length = spelling.getKey().length();
                for (char plain : spelling.getValue().toCharArray()) {
                    append(plain, clean.printedStart(at), clean.printedEnd(at + length), damage);
                }
                return length;
            }
        }
        return 0;
    }

    private void add(char character, int[] printed, int start, int end) {
        int first = printed[start];
        if (character == ' ') {
            // Windows-1252's dashes, read as Latin-1, are control characters.
            boolean dash = end == start + 1 && (first == 0x96 || first == 0x97);
            boolean plain = end == start + 1 && Character.getType(first) == Character.SPACE_SEPARATOR;
            append(dash ? '-' : plain ? ' ' : BREAK, start, end, dash);
        } else if (character < 0x80 && character != '{' && character != '}') {
            append(character, start, end, character != first && character == '-');
        } else if (DAMAGED.indexOf(character) >= 0) {
            append(MENDED.charAt(DAMAGED.indexOf(character)), start, end, true);
        } else if (character >= '\uF030' && character <= '\uF039') {
            append((char) (character - 0xF000), start, end, true);
        } else {
            append(plain(character), start, end, false);
        }
    }

    private static char plain(char character) {
        if (character >= '！' && character <= '～') {
            return (char) (character - '！' + '!');
        }
        int variant = VARIANTS.indexOf(character);
        if (variant >= 0) {
            return PLAIN.charAt(variant);
        }
        return Character.isDigit(character) ? Character.forDigit(Character.digit(character, 10), 10) : character;
    }

    private void append(char character, int start, int end, boolean damaged) {
        int at = text.length();
        if (at == starts.length) {
            starts = Arrays.copyOf(starts, 2 * at);
            ends = Arrays.copyOf(ends, 2 * at);
        }
        text.append(character);
        starts[at] = start;
        ends[at] = end;
        if (damaged) {
            mended.set(at);
        }
    }

    /** Each is a spelling, a space and what it stands for. */
    private static List<Map.Entry<String, String>> pairs(String... pairs) {
        return Arrays.stream(pairs)
                .map(pair -> Map.entry(pair.substring(0, pair.indexOf(' ')), pair.substring(pair.indexOf(' ') + 1)))
                .toList();
    }
}
