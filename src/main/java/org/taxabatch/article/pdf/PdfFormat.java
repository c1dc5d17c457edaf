package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.ArticleFormat;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.extract.PageMarker;

/** Reads the text layer of a PDF into annotated text, with one paragraph on a line. */
public final class PdfFormat implements ArticleFormat {
    private static final int MOST_WARNINGS = 100;
    private static final int QUOTED_LENGTH = 60;
    private static final Pattern HEADER = Pattern.compile("(?s).{0,1024}?%PDF-\\d");

    @Override
    public String ending() {
        return ".pdf";
    }

    @Override
    public boolean recognizes(String head) {
        return head.startsWith("%PDF-") || (HEADER.matcher(head).lookingAt() && head.contains(" obj"));
    }

    @Override
    public AnnotatedArticle read(byte[] bytes, ReadingOptions options) {
        PdfLimits limits = new PdfLimits(options.deadline());
        PdfContent content = PdfContent.read(bytes, limits);
        List<AnnotatedArticle.Warning> warnings = new ArrayList<>(content.warnings());
        warnings.addAll(Legibility.check(content.pages()));
        BodyText body = BodyText.of(content.pages());
        List<PrintedPage> pages = RunningHeads.remove(
                content.pages().stream()
                        .map(page -> page.stream().map(body::evened).toList())
                        .toList(),
                body);
        List<PrintedParagraph> paragraphs = ParagraphFlow.paragraphs(pages, body, limits).stream()
                .flatMap(paragraph -> InlineSections.split(paragraph).stream())
                .toList();
        TreatmentLabeller.Labelled labelled =
                TreatmentLabeller.label(paragraphs, body, options.classifier().get(), limits);
        labelled.ownerless().stream()
                .limit(MOST_WARNINGS)
                .map(PdfFormat::ownerless)
                .forEach(warnings::add);
        unknownSigns(paragraphs, labelled.labels()).ifPresent(warnings::add);
        return new AnnotatedArticle(
                annotated(pages, paragraphs, labelled.labels()),
                Imprint.read(content.properties(), pages, paragraphs, body),
                List.copyOf(warnings));
    }

    private static String annotated(List<PrintedPage> pages, List<PrintedParagraph> paragraphs, List<String> labels) {
        StringBuilder text = new StringBuilder();
        int next = 0;
        for (PrintedPage page : pages) {
            text.append(new PageMarker(page.number(), page.label()).line()).append('\n');
            for (; next < paragraphs.size() && paragraphs.get(next).page() == page.number(); next++) {
                // The article's own text must not be taken for markers.
                String paragraph = paragraphs
                        .get(next)
                        .text()
                        .replace("*]", "* ]")
                        .replace("[@", "[ @")
                        .replace("--- PDF", "— PDF");
                text.append("[@")
                        .append(paragraph)
                        .append('#')
                        .append(labels.get(next))
                        .append("*]\n");
            }
        }
        return text.toString();
    }

    private static AnnotatedArticle.Warning ownerless(PrintedParagraph paragraph) {
        String start = paragraph.text().substring(0, Math.min(paragraph.text().length(), QUOTED_LENGTH));
        return new AnnotatedArticle.Warning(
                "no-owner",
                "\"" + start + "…\" on page " + paragraph.page()
                        + " reads like a description, but is in no taxon because no name was"
                        + " found that heads it. Have its annotation written out, and correct the labels there.");
    }

    private static Optional<AnnotatedArticle.Warning> unknownSigns(
            List<PrintedParagraph> paragraphs, List<String> labels) {
        List<Integer> pages = IntStream.range(0, paragraphs.size())
                .filter(i -> labels.get(i).equals(TreatmentLabeller.DESCRIPTION)
                        || labels.get(i).equals(TreatmentLabeller.NAME))
                .mapToObj(paragraphs::get)
                .filter(paragraph -> paragraph.text().contains(Glyph.UNKNOWN))
                .map(PrintedParagraph::page)
                .distinct()
                .toList();
        return pages.isEmpty()
                ? Optional.empty()
                : Optional.of(new AnnotatedArticle.Warning(
                        "unknown-signs",
                        "Names or descriptions on " + Legibility.named(pages)
                                + " hold signs that their font does not identify. They are given as " + Glyph.UNKNOWN
                                + ": compare them with the page."));
    }
}
