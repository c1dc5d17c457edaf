package org.taxabatch.article.pdf;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;

/**
 * What a font's name and flags say about it.
 *
 * @param name without the prefix of a subset
 */
record Typeface(String name, boolean bold, boolean italic) {
    private static final int BOLD_WEIGHT = 600;
    private static final Pattern SUBSET = Pattern.compile("^[A-Z]{6}\\+");
    private static final Pattern SYMBOL = Pattern.compile("(?:[A-Z][a-z]{5})?Symbol");
    private static final Pattern BOLD = Pattern.compile(
            "(?i:bold|black|heavy|demi|semib|-medi)|[-.,_](?:B|BI|Bd\\w*|Sb\\w*|Md\\w*)(?:\\+\\w+)?$|^Adv.*[a-z]BI?$|^(?:CM|SF)BX");
    private static final Pattern ITALIC = Pattern.compile(
            "(?i:ital|obli|kursiv)|It(?![a-z])|[-.,_]B?I(?:\\+\\w+)?$|^Adv.*[a-z]B?I$|^(?:CM|SF)(?:BX)?TI");

    static Typeface of(PDFont font) {
        String name = SUBSET.matcher(requireNonNullElse(font.getName(), "")).replaceFirst("");
        name = name.substring(0, Math.min(name.length(), 100));
        PDFontDescriptor flags = font.getFontDescriptor();
        return new Typeface(
                name,
                BOLD.matcher(name).find()
                        || (flags != null && (flags.isForceBold() || flags.getFontWeight() >= BOLD_WEIGHT)),
                ITALIC.matcher(name).find() || (flags != null && (flags.isItalic() || flags.getItalicAngle() != 0)));
    }

    /** Whether it has Adobe's Symbol layout, with Greek letters in the places of the Latin ones. */
    boolean isSymbol() {
        return SYMBOL.matcher(name).lookingAt();
    }

    Typeface slanted() {
        return new Typeface(name, bold, true);
    }
}
