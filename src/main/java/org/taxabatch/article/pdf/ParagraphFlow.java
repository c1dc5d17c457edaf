package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.taxabatch.classify.SectionHeading;
import org.taxabatch.extract.Heading;
import org.taxabatch.extract.Prose;

/** Follows the text through the columns and pages, and joins the parts of each paragraph that they broke. */
final class ParagraphFlow {
    /** How many paragraphs of other text, such as footnotes and the labels of a tree, may stand in the middle of a sentence. */
    private static final int LONGEST_INTERRUPTION = 300;

    private static final int MOST_PAGES_OF_PLATES = 6;

    /** A paragraph, or as much of it as one block holds. */
    private record Part(PrintedParagraph.Kind kind, List<PrintedLine> lines, TextBlock block, int page) {
        PrintedLine first() {
            return lines.get(0);
        }

        PrintedLine last() {
            return lines.get(lines.size() - 1);
        }

        boolean startsBlock() {
            return first().equals(block.first());
        }
    }

    private final List<Part> parts = new ArrayList<>();
    private final BitSet joined = new BitSet();
    private final Hyphens hyphens;

    private ParagraphFlow(List<PrintedPage> pages) {
        hyphens = new Hyphens(pages);
    }

    static List<PrintedParagraph> paragraphs(List<PrintedPage> pages, BodyText body, PdfLimits limits) {
        ParagraphFlow flow = new ParagraphFlow(pages);
        for (PrintedPage page : pages) {
            limits.check();
            flow.add(page, body);
        }
        List<PrintedParagraph> paragraphs = new ArrayList<>();
        for (int i = flow.joined.nextClearBit(0); i < flow.parts.size(); i = flow.joined.nextClearBit(i + 1)) {
            limits.check();
            paragraphs.add(flow.whole(i));
        }
        return paragraphs;
    }

    private void add(PrintedPage page, BodyText body) {
        Map<Boolean, List<PrintedLine>> upright = page.lines().stream()
                .collect(Collectors.partitioningBy(line -> line.quarterTurns() == body.quarterTurns()));
        Floats floats = new Floats(body);
        for (TextBlock block : ReadingOrder.blocks(upright.getOrDefault(true, List.of()), body)) {
            PrintedParagraph.Kind kind = floats.kind(block);
            if (kind == PrintedParagraph.Kind.TEXT) {
                ParagraphBreaks.split(block).forEach(lines -> parts.add(new Part(kind, lines, block, page.number())));
            } else if (kind == PrintedParagraph.Kind.CAPTION
                    && PrintedLine.sameSize(block.first().size(), body.size())) {
                addCaptionAndText(block, page.number());
            } else {
                parts.add(new Part(kind, block.lines(), block, page.number()));
            }
        }
        List<PrintedLine> sideways = upright.getOrDefault(false, List.of());
        if (!sideways.isEmpty()) {
            parts.add(new Part(PrintedParagraph.Kind.TABLE, sideways, new TextBlock(sideways.get(0)), page.number()));
        }
    }

    /** A caption in the size of the text may have text right below it. */
    private void addCaptionAndText(TextBlock block, int page) {
        PrintedParagraph.Kind kind = PrintedParagraph.Kind.CAPTION;
        for (List<PrintedLine> lines : ParagraphBreaks.split(block)) {
            boolean resumes = SectionHeading.of(lines.get(0).text()).isPresent() || lines.size() > 4;
            kind = resumes && !lines.get(0).equals(block.first()) ? PrintedParagraph.Kind.TEXT : kind;
            parts.add(new Part(kind, lines, block, page));
        }
    }

    private PrintedParagraph whole(int first) {
        StringBuilder text = new StringBuilder();
        StringBuilder styles = new StringBuilder();
        for (int index = first; index >= 0; index = rest(index)) {
            joined.set(index);
            for (PrintedLine line : parts.get(index).lines()) {
                hyphens.append(text, line.text());
                styles.setLength(text.length() - line.text().length());
                styles.append(line.styles());
            }
        }
        Part part = parts.get(first);
        return new PrintedParagraph(
                part.kind(), text.toString(), styles.toString(), part.first().size(), part.page());
    }

    /** The index of the part that carries on this one, or -1. */
    private int rest(int index) {
        Part part = parts.get(index);
        if (part.kind() != PrintedParagraph.Kind.TEXT
                || !part.last().equals(part.block().last())) {
            return -1;
        }
        int passed = 0;
        for (int i = index + 1; i < parts.size() && passed <= LONGEST_INTERRUPTION; i++) {
            Part next = parts.get(i);
            if (next.page() > part.page() + MOST_PAGES_OF_PLATES) {
                break;
            }
            if (next.kind() != PrintedParagraph.Kind.TEXT || joined.get(i)) {
                continue;
            }
            boolean sameSize =
                    PrintedLine.sameSize(part.last().size(), next.first().size());
            if (sameSize && next.startsBlock() && carriesOn(part, next, passed > 0)) {
                return i;
            }
            boolean small = next.first().size() < part.last().size() && !sameSize;
            if ((!small && !isStray(next.first())) || ParagraphBreaks.endsSentence(part.last())) {
                break;
            }
            passed++;
        }
        return -1;
    }

    private static boolean carriesOn(Part part, Part next, boolean interrupted) {
        PrintedLine last = part.last();
        PrintedLine first = next.first();
        boolean ended = ParagraphBreaks.endsSentence(last);
        if (SectionHeading.of(first.text()).isPresent() && (ended || !Prose.startsMidSentence(first.text()))) {
            return false;
        }
        boolean full = !ParagraphBreaks.endsShort(last, part.block().right(), first) && last.width() > 12 * last.size();
        if (Prose.startsMidSentence(first.text())) {
            return full || (!ended && !interrupted);
        }
        boolean sameColumn = next.page() == part.page()
                && next.block().sharesColumnWith(part.block())
                && first.baseline() - last.baseline() < 4 * last.size();
        boolean indented = first.left() - next.block().left() > first.size() / 2;
        boolean heading =
                (first.isBold(0) && (!last.isBold(last.text().length() - 1) || Heading.startsWithName(first.text())))
                        || Heading.of(first.text()).isPresent();
        // Where paragraphs are indented, one that fills its last line goes on in a line that is not.
        boolean mustGoOn = part.lines().size() > 3
                && part.first().left() - part.block().left() > first.size() / 2
                && last.right() > part.block().right() - last.size();
        return full && (!ended || mustGoOn) && !sameColumn && !indented && !heading && !(interrupted && isStray(first));
    }

    /** Whether it may be a label in a figure: it is too short for running text, and heads nothing. */
    private static boolean isStray(PrintedLine line) {
        return line.text().length() < TextBlock.SHORTEST_FULL_LINE
                && !(line.isBold(0) && line.text().length() > 8)
                && SectionHeading.of(line.text()).isEmpty();
    }
}
