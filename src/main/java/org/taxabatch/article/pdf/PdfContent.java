package org.taxabatch.article.pdf;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.error.BadInputException;

/**
 * All that is taken from PDFBox: the lines of each page, and the file's properties.
 *
 * @param warnings of pages that could not be read, which have no lines
 */
record PdfContent(List<List<PrintedLine>> pages, Properties properties, List<AnnotatedArticle.Warning> warnings) {
    private static final String SAVE_ANEW = " Download it again, or open it in a viewer and print it to a new PDF.";

    /** Each is empty if the file does not give it. */
    record Properties(String title, String subject, String doi) {}

    static PdfContent read(byte[] bytes, PdfLimits limits) {
        try (PDDocument document = LimitedParser.open(bytes, limits)) {
            return read(document, limits);
        } catch (InvalidPasswordException e) {
            throw new BadInputException(
                    "password", "The PDF needs a password. Open it with the password, and save a copy without one.", e);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError | NoClassDefFoundError e) {
            // On a damaged file PDFBox throws unchecked exceptions of many kinds, and follows loops until the stack is
            // full. For a file that is encrypted to a certificate it looks for a library that is not here.
            limits.check();
            throw new BadInputException(
                    "damaged-pdf", "The PDF is damaged or cut short, or encrypted in an unusual way." + SAVE_ANEW, e);
        }
    }

    private static PdfContent read(PDDocument document, PdfLimits limits) throws IOException {
        GlyphReader reader = new GlyphReader(limits);
        List<List<PrintedLine>> pages = new ArrayList<>();
        List<Integer> damaged = new ArrayList<>();
        long characters = 0;
        long lines = 0;
        limits.check(document.getNumberOfPages(), PdfLimits.MAX_PAGES, "pages");
        for (PDPage page : document.getPages()) {
            limits.check(pages.size() + 1L, PdfLimits.MAX_PAGES, "pages");
            List<Glyph> glyphs = List.of();
            try {
                glyphs = reader.read(page);
            } catch (IOException e) {
                damaged.add(pages.size() + 1);
            }
            List<PrintedLine> printed = LineAssembler.lines(glyphs);
            characters += glyphs.size();
            lines += printed.size();
            limits.check(characters, PdfLimits.MAX_CHARACTERS, "characters");
            limits.check(lines, PdfLimits.MAX_LINES, "lines");
            pages.add(printed);
        }
        if (damaged.size() == pages.size()) {
            throw new IOException("No page can be read");
        }
        PDDocumentInformation information = document.getDocumentInformation();
        return new PdfContent(
                pages,
                new Properties(
                        requireNonNullElse(information.getTitle(), ""),
                        requireNonNullElse(information.getSubject(), ""),
                        requireNonNullElse(information.getCustomMetadataValue("doi"), "")),
                damaged.isEmpty()
                        ? List.of()
                        : List.of(new AnnotatedArticle.Warning(
                                "damaged-pdf",
                                "The PDF is damaged on " + Legibility.named(damaged) + ", whose text is left out."
                                        + SAVE_ANEW)));
    }
}
