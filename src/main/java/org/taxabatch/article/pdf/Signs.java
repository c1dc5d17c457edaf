package org.taxabatch.article.pdf;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.apache.pdfbox.pdmodel.font.encoding.SymbolEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Mends the signs that fonts misreport. Publishers take µ, × and dashes from fonts of symbols whose maps give the
 * letter in the same place, so that {@code 5–7 × 3 µm} comes out as {@code 5e7 3 3 mm}. What gives such a sign away is
 * that it stands alone in its font.
 */
final class Signs {
    private static final int LONGEST_TEXT = 8;
    private static final int PRIVATE_SYMBOLS = 0xF000;
    private static final String FOR_MICRO = "ml" + Glyph.UNKNOWN;
    private static final String FOR_TIMES = "39¥´£Â";
    private static final Pattern YEN_FOR_TIMES = Pattern.compile("(?<=[\\d)m] ?)[¥´](?= ?\\(?\\d)");
    private static final Pattern RANGE_BEFORE = Pattern.compile("\\d\\)? ?[–-] ?\\(?[\\d.]+\\)? ?$");

    /** The Advent typesetting system names a sign after its place in TeX's font of symbols. */
    private static final Map<String, String> BY_GLYPH_NAME = Map.of("C0", "−", "C2", "×", "C6", "±");

    private Signs() {}

    /** The text of one code: empty if it prints nothing, and a space for every kind of space. */
    static String text(PDFont font, Typeface face, int code) {
        String text = font.toUnicode(code);
        if (font instanceof PDSimpleFont simple && simple.getEncoding() != null) {
            String byName = face.name().contains("Adv")
                    ? BY_GLYPH_NAME.get(simple.getEncoding().getName(code))
                    : null;
            if (byName != null) {
                return byName;
            }
        }
        if (text == null && font instanceof PDSimpleFont && code >= ' ' && code <= '~') {
            text = Character.toString(code);
        }
        if (text == null || text.length() > LONGEST_TEXT) {
            return Glyph.UNKNOWN;
        }
        if (text.length() != 1) {
            return text.chars().anyMatch(Character::isISOControl) ? " " : text.replace("\u00AD", "");
        }
        char sign = text.charAt(0);
        boolean privateSymbol = sign >= PRIVATE_SYMBOLS + ' ' && sign <= PRIVATE_SYMBOLS + 0xFF;
        if (face.isSymbol() && (privateSymbol || "m´£³".indexOf(sign) >= 0)) {
            String name = SymbolEncoding.INSTANCE.getName(sign & 0xFF);
            return requireNonNullElse(GlyphList.getAdobeGlyphList().toUnicode(name), Glyph.UNKNOWN);
        }
        if (sign >= '\uFB00' && sign <= '\uFB06') {
            return Normalizer.normalize(text, Normalizer.Form.NFKC);
        }
        if (sign == '\u00AD' || sign == '\u2010' || sign == '\u2011') {
            return "-";
        }
        if (Character.isSpaceChar(sign) || sign == '\t' || sign == '\r' || sign == '\n') {
            return " ";
        }
        return switch (Character.getType(sign)) {
            case Character.FORMAT -> "";
            case Character.CONTROL, Character.PRIVATE_USE, Character.SURROGATE, Character.UNASSIGNED -> Glyph.UNKNOWN;
            default -> text;
        };
    }

    /**
     * What a sign stands for, judged by those beside it.
     *
     * @param line the signs of a line, without its spaces
     * @param before the line's text up to the sign, with a space at the end if one parts them
     */
    static String inContext(List<Glyph> line, int index, CharSequence before) {
        Glyph sign = line.get(index);
        Glyph previous = index == 0 ? null : line.get(index - 1);
        Glyph next = index + 1 == line.size() ? null : line.get(index + 1);
        boolean unknown = sign.text().equals(Glyph.UNKNOWN);
        if (!unknown && !(differs(sign, previous) && differs(sign, next))) {
            return sign.text();
        }
        boolean afterNumber = previous == null || Character.isDigit(previous.first()) || previous.first() == ')';
        if (next != null && next.first() == 'm' && FOR_MICRO.indexOf(sign.first()) >= 0) {
            return afterNumber && endsWord(line, index + 1) ? "µ" : sign.text();
        }
        boolean beforeNumber = next == null || Character.isDigit(next.first()) || next.first() == '(';
        if (previous != null && previous.first() == '(' && next != null && beforeNumber && sign.first() == 'e') {
            return "–";
        }
        boolean spaced = before.isEmpty() || before.charAt(before.length() - 1) == ' ';
        boolean level = isLevel(sign, previous) && isLevel(sign, next) && line.size() > 1;
        // A bold or italic digit among plain ones is the number of a volume or a figure.
        if (!afterNumber || !level || sign.face().bold() || sign.face().italic()) {
            return sign.text();
        }
        if (!spaced && sign.first() == 'e' && (beforeNumber || (next != null && next.first() == ')'))) {
            return "–";
        }
        if (!beforeNumber) {
            return sign.text();
        }
        // An unknown sign between two plain numbers may as well be ±, so it stays unknown.
        boolean afterRange = RANGE_BEFORE
                .matcher(before)
                .region(Math.max(0, before.length() - 20), before.length())
                .find();
        if (spaced && (FOR_TIMES.indexOf(sign.first()) >= 0 || (unknown && afterRange))) {
            return "×";
        }
        return spaced && sign.first() == '6' && previous != null && next != null ? "±" : sign.text();
    }

    /** Mends what is wrong in any font. */
    static String mended(String text) {
        return text.indexOf('¥') < 0 && text.indexOf('´') < 0
                ? text
                : YEN_FOR_TIMES.matcher(text).replaceAll("×");
    }

    private static boolean differs(Glyph sign, @Nullable Glyph neighbour) {
        return neighbour == null || !sign.face().name().equals(neighbour.face().name());
    }

    private static boolean isLevel(Glyph sign, @Nullable Glyph neighbour) {
        return neighbour == null || Math.abs(sign.baseline() - neighbour.baseline()) < 0.2 * neighbour.size();
    }

    private static boolean endsWord(List<Glyph> line, int index) {
        Glyph last = line.get(index);
        return index + 1 == line.size()
                || !Character.isLetter(line.get(index + 1).first())
                || line.get(index + 1).left() - last.right() > 0.1 * last.size();
    }
}
