package org.taxabatch.text;

import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/** Tells from its first bytes that a file is not text. */
final class BinaryFormats {
    private record Format(Pattern signature, String name, String remedy) {
        Format(String signature, String name, String remedy) {
            this(Pattern.compile(signature), name, remedy);
        }
    }

    private static final String SAVE = "Save it as plain text or CSV first.";
    private static final String UNPACK = "Unpack it first.";
    private static final String RECOGNIZE = "Run OCR on it first.";

    private static final List<Format> FORMATS = List.of(
            new Format("\\s*%PDF-", "a PDF", "Extract its text first, for example with pdftotext."),
            new Format("PK(\\x03\\x04|\\x05\\x06)", "a ZIP archive or an office file (.docx, .xlsx, .odt)", SAVE),
            new Format("\\xd0\\xcf\\x11\\xe0", "an office file (.doc, .xls)", SAVE),
            new Format("\\{\\\\rtf1", "an RTF file", SAVE),
            new Format("\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf", "a compressed file", UNPACK),
            new Format("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a|II\\*\\x00|MM\\x00\\*|AT&TFORM", "an image", RECOGNIZE),
            new Format("PAR1\\x15", "a Parquet file", "Give it the ending .parquet."));

    private BinaryFormats() {}

    /** Takes the file's first bytes, one to a character. */
    static void refuseKnown(String head) {
        for (Format format : FORMATS) {
            if (format.signature().matcher(head).lookingAt()) {
                throw new BadInputException(
                        "unreadable", "The file is " + format.name() + ", not text. " + format.remedy());
            }
        }
    }

    /** Text taken from a PDF has a control character here and there; a tenth of random bytes are. */
    static void refuseControls(String head) {
        long controls =
                head.chars().filter(c -> c < ' ' && (c < '\t' || c > '\r')).count();
        if (controls > 1 && controls * 25 > head.length()) {
            throw new BadInputException("unreadable", "The file is binary, not text. Save it as UTF-8 text first.");
        }
    }
}
