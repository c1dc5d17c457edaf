package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;

/** Reads annotated text into paragraphs, and mends faulty markers on the way. */
public final class AnnotationParser {
    public static final int MAX_LINE_LENGTH = 1_000_000;
    public static final int MAX_LINES = 2_000_000;
    public static final int MAX_BLOCKS = 500_000;

    /** Several pages of plates can stand in the middle of a paragraph. */
    private static final int LONGEST_INTERRUPTION = 40;

    private final List<Block> blocks;
    private final Problems problems;
    private final List<Paragraph> paragraphs = new ArrayList<>();
    /** The role that each block so far was given. */
    private final List<ParagraphRole> roles = new ArrayList<>();

    private ParagraphRole previous = ParagraphRole.OTHER;

    private AnnotationParser(List<Block> blocks, Problems problems) {
        this.blocks = blocks;
        this.problems = problems;
    }

    /**
     * The document's lines up to its last with text. A page header has that role whatever its label, and a page
     * marker has become a form feed.
     *
     * @throws BadInputException if the document is past a limit
     */
    public static List<LabelledLine> lines(AnnotatedDocument document) {
        Problems unused = new Problems(document.name());
        AnnotationParser parser = new AnnotationParser(
                BlockScanner.scan(PagedText.of(canonical(document.text())).text(), unused), unused);
        parser.mend();
        List<LabelledLine> lines = new ArrayList<>();
        for (int i = 0; i < parser.blocks.size(); i++) {
            Block block = parser.blocks.get(i);
            ParagraphRole role = parser.roles.get(i);
            while (lines.size() < block.line() - 1) {
                lines.add(new LabelledLine("", ParagraphRole.OTHER, SectionKind.UNKNOWN));
            }
            String before = lines.size() == block.line()
                    ? lines.remove(lines.size() - 1).text()
                    : "";
            ParagraphRole shown =
                    role == ParagraphRole.OTHER && block.as(role).isRunningHead() ? ParagraphRole.PAGE_HEADER : role;
            for (String line : (before + block.text()).split("\n", -1)) {
                lines.add(new LabelledLine(line, shown, block.section()));
            }
        }
        return lines;
    }

    static List<Paragraph> parse(String canonical, Problems problems) {
        List<Block> blocks = BlockScanner.scan(canonical, problems);
        if (blocks.isEmpty()) {
            problems.loss(1, "empty-document", "The document holds no text.");
        } else if (blocks.size() == 1
                && !blocks.get(0).opened()
                && blocks.get(0).role() == null) {
            problems.loss(
                    1,
                    "not-annotated",
                    "The text has no [@…#Label*] blocks. If it is raw text, give it the ending .txt.");
            return List.of();
        }
        return new AnnotationParser(blocks, problems).mend();
    }

    /**
     * The one form that every way of saving a text has in common: NFC, LF line ends, no byte-order mark.
     *
     * @throws BadInputException if the text is past the size limit
     */
    static String canonical(String text) {
        if (text.length() > AnnotatedDocument.MAX_BYTES) {
            throw new BadInputException(
                    "past-limit",
                    "The document is larger than " + (AnnotatedDocument.MAX_BYTES >> 20)
                            + " MiB. Split it into several files.");
        }
        // Files that were joined with cat have marks in the middle too.
        String plain = text.replace("\ufeff", "");
        if (plain.indexOf('\r') >= 0) {
            plain = plain.replace("\r\n", "\n").replace('\r', '\n');
        }
        return Composition.composed(plain);
    }

    private List<Paragraph> mend() {
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            ParagraphRole role = block.role();
            if (role == null) {
                i = unclosed(i);
                continue;
            }
            if (!block.opened()) {
                problems.warning(
                        block.lastLine(),
                        "stray-closer",
                        "No [@ opens the block that closes here. " + "It is read as starting on line " + block.line()
                                + ".");
            }
            roles.add(role);
            add(block.as(role));
        }
        return paragraphs;
    }

    /** Returns the index of the last block that it used. */
    private int unclosed(int first) {
        Block block = blocks.get(first);
        int last = first + 1;
        while (last < blocks.size() && last - first < LONGEST_INTERRUPTION && interrupts(blocks.get(last))) {
            last++;
        }
        Block next = blocks.get(Math.min(last, blocks.size() - 1));
        ParagraphRole nextRole = last < blocks.size() ? next.role() : null;
        String cause = block.opened() ? "unclosed-block" : "text-outside-block";
        if (nextRole != null && !next.opened()) {
            problems.warning(
                    block.line(),
                    cause,
                    "Other blocks open before this text is closed. "
                            + "It is joined with its rest, which closes on line " + next.lastLine() + ".");
            join(blocks.subList(first, last + 1), nextRole);
            return last;
        }
        ParagraphRole role = guess(block, nextRole == null ? null : next.as(nextRole));
        problems.warning(
                block.line(),
                cause,
                "No #Label*] closes " + Prose.quote(block.text()) + ". It is read as "
                        + (role == ParagraphRole.OTHER
                                ? "other text"
                                : role.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        + ".");
        roles.add(role);
        add(block.as(role));
        return first;
    }

    private static boolean interrupts(Block block) {
        ParagraphRole role = block.role();
        return role == null
                ? !block.opened() || Prose.startsMidSentence(block.text())
                : block.opened() && block.as(role).isFurniture();
    }

    private void join(List<Block> parts, ParagraphRole role) {
        List<String> texts = new ArrayList<>();
        List<Paragraph> furniture = new ArrayList<>();
        for (Block part : parts) {
            ParagraphRole own = part.role();
            if (own != null && part.opened()) {
                roles.add(own);
                furniture.add(part.as(own));
            } else {
                roles.add(role);
                texts.add(part.text());
            }
        }
        Block head = parts.get(0);
        SectionKind section = parts.get(parts.size() - 1).section();
        add(new Paragraph(
                role,
                section,
                String.join("\n", texts),
                head.offset(),
                head.line(),
                head.afterBlank(),
                head.afterPageBreak()));
        paragraphs.addAll(furniture);
    }

    private ParagraphRole guess(Block block, @Nullable Paragraph next) {
        String text = block.text();
        if (block.as(ParagraphRole.OTHER).isFurniture()) {
            return ParagraphRole.OTHER;
        }
        boolean runsOn = next != null && !Prose.endsSentence(text);
        if (next != null && runsOn && Prose.startsMidSentence(next.text())) {
            return next.role();
        }
        if (previous != ParagraphRole.OTHER && Prose.startsMidSentence(text)) {
            return previous;
        }
        if (block.opened() && Heading.of(text).isPresent()) {
            return ParagraphRole.NOMENCLATURE;
        }
        if (Prose.opensOtherSection(text)) {
            return ParagraphRole.OTHER;
        }
        boolean describedNext = next != null && next.role() == ParagraphRole.DESCRIPTION;
        boolean inTreatment = previous == ParagraphRole.NOMENCLATURE || previous == ParagraphRole.DESCRIPTION;
        if (block.opened() ? inTreatment || describedNext : previous == ParagraphRole.DESCRIPTION && describedNext) {
            return ParagraphRole.DESCRIPTION;
        }
        return (block.opened() || inTreatment) && Prose.measures(text)
                ? ParagraphRole.DESCRIPTION
                : ParagraphRole.OTHER;
    }

    private void add(Paragraph paragraph) {
        paragraphs.add(paragraph);
        if (!paragraph.isFurniture()) {
            previous = paragraph.role();
        }
    }
}
