package org.taxabatch.article.pdf;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/**
 * Sets text into a PDF, the same bytes each time. In the text {@code <b>} and {@code <i>} switch the font, {@code <s>}
 * marks signs from another font, and {@code ~} is where a word may be split.
 */
final class Typesetter {
    static final float LEFT = 50;
    static final float TOP = 90;
    static final float SIZE = 10;
    private static final float HEIGHT = 600;
    private static final float WIDTH = 500;
    private static final Pattern TOKEN = Pattern.compile("</?[bis]>|[^<]+");

    /** A place that text flows through. Distances are from the top left. */
    record Frame(int page, float left, float top, float width, float bottom) {
        static Frame column(int page, int column, float top, float bottom) {
            return new Frame(page, LEFT + 208 * column, top, 192, bottom);
        }

        static Frame wide(int page, float top, float bottom) {
            return new Frame(page, LEFT, top, 400, bottom);
        }
    }

    private record Line(int page, float left, float baseline, float size, float wordSpacing, String text) {}

    private record Oval(int page, float left, float top, float width, float height) {}

    private final List<Line> lines = new ArrayList<>();
    private final List<Oval> ovals = new ArrayList<>();
    private final Map<String, PDFont> fonts = new HashMap<>();
    private final List<Frame> frames = new ArrayList<>();
    private float baseline;

    Typesetter() {
        StandInFonts.install();
        fonts.put("", new PDType1Font(Standard14Fonts.FontName.TIMES_ROMAN));
        fonts.put("b", new PDType1Font(Standard14Fonts.FontName.TIMES_BOLD));
        fonts.put("i", new PDType1Font(Standard14Fonts.FontName.TIMES_ITALIC));
        fonts.put("bi", new PDType1Font(Standard14Fonts.FontName.TIMES_BOLD_ITALIC));
        fonts.put("s", new PDType1Font(Standard14Fonts.FontName.HELVETICA));
    }

    Typesetter into(Frame... next) {
        frames.clear();
        frames.addAll(List.of(next));
        baseline = next[0].top();
        return this;
    }

    Typesetter at(int page, float left, float top, float size, String text) {
        lines.add(new Line(page, left, top, size, 0, text));
        return this;
    }

    Typesetter oval(int page, float left, float top, float width, float height) {
        ovals.add(new Oval(page, left, top, width, height));
        return this;
    }

    Typesetter heading(String text) {
        baseline += baseline > frames.get(0).top() ? SIZE : 0;
        paragraph(SIZE, 0, text);
        baseline += SIZE / 2;
        return this;
    }

    Typesetter paragraphs(String... texts) {
        Stream.of(texts).forEach(text -> paragraph(SIZE, SIZE, text));
        return this;
    }

    /** Justified, with its first line indented. */
    Typesetter paragraph(float size, float firstIndent, String text) {
        String rest = text.strip().replace('\n', ' ');
        for (float indent = firstIndent; !rest.isEmpty(); indent = 0) {
            if (baseline > frames.get(0).bottom()) {
                frames.remove(0);
                baseline = frames.get(0).top();
            }
            Frame frame = frames.get(0);
            float room = frame.width() - indent;
            int end = fitting(rest, size, room);
            boolean last = end == rest.length();
            String line = printed(rest, end);
            long spaces = line.chars().filter(c -> c == ' ').count();
            float spacing = last || spaces == 0 ? 0 : (room - width(line, size)) / spaces;
            lines.add(new Line(frame.page(), frame.left() + indent, baseline, size, spacing, line));
            baseline += 1.2f * size;
            rest = last ? "" : openTags(line) + rest.substring(end + 1);
        }
        return this;
    }

    private int fitting(String text, float size, float room) {
        int best = -1;
        for (int end = 1; end <= text.length(); end++) {
            if (end == text.length() || " ~".indexOf(text.charAt(end)) >= 0) {
                if (best > 0 && width(printed(text, end), size) > room) {
                    break;
                }
                best = end;
            }
        }
        return best;
    }

    private static String printed(String text, int end) {
        return text.substring(0, end).replace("~", "") + (text.startsWith("~", end) ? "-" : "");
    }

    private static String openTags(String line) {
        return Stream.of("b", "i")
                .filter(tag -> line.lastIndexOf("<" + tag + ">") > line.lastIndexOf("</" + tag + ">"))
                .map(tag -> "<" + tag + ">")
                .collect(joining());
    }

    private record Run(PDFont font, String text) {}

    private List<Run> runs(String line) {
        List<Run> runs = new ArrayList<>();
        Set<String> tags = new TreeSet<>();
        for (String token :
                TOKEN.matcher(line).results().map(MatchResult::group).toList()) {
            if (token.startsWith("</")) {
                tags.remove(token.substring(2, 3));
            } else if (token.startsWith("<")) {
                tags.add(token.substring(1, 2));
            } else {
                runs.add(new Run(requireNonNull(fonts.get(String.join("", tags))), token));
            }
        }
        return runs;
    }

    private float width(String line, float size) {
        try {
            float width = 0;
            for (Run run : runs(line)) {
                width += run.font().getStringWidth(run.text()) * size / 1000;
            }
            return width;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The lines will be drawn in another order than they are read in. */
    Typesetter shuffled(long seed) {
        Collections.shuffle(lines, new Random(seed));
        return this;
    }

    byte[] bytes() throws IOException {
        return bytes(document -> {});
    }

    /** Nothing is compressed, so the bytes do not depend on the version of zlib. */
    byte[] bytes(Change change) throws IOException {
        try (PDDocument document = new PDDocument()) {
            int pages = Math.max(
                    lines.stream().mapToInt(Line::page).max().orElse(1),
                    ovals.stream().mapToInt(Oval::page).max().orElse(1));
            for (int number = 1; number <= pages; number++) {
                PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
                document.addPage(page);
                try (PDPageContentStream out =
                        new PDPageContentStream(document, page, PDPageContentStream.AppendMode.OVERWRITE, false)) {
                    draw(number, out);
                }
            }
            document.setDocumentId(1L);
            change.apply(document);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    /** What is done to the document before it is saved. */
    interface Change {
        void apply(PDDocument document) throws IOException;
    }

    private void draw(int page, PDPageContentStream out) throws IOException {
        for (Line line : lines.stream().filter(each -> each.page() == page).toList()) {
            out.beginText();
            out.setWordSpacing(line.wordSpacing());
            out.newLineAtOffset(line.left(), HEIGHT - line.baseline());
            for (Run run : runs(line.text())) {
                out.setFont(run.font(), line.size());
                out.showText(run.text());
            }
            out.endText();
        }
        for (Oval oval : ovals.stream().filter(each -> each.page() == page).toList()) {
            float top = HEIGHT - oval.top();
            float bottom = top - oval.height();
            float middle = oval.left() + oval.width() / 2;
            float bulge = oval.width() * 2 / 3;
            out.moveTo(middle, top);
            out.curveTo(middle + bulge, top, middle + bulge, bottom, middle, bottom);
            out.curveTo(middle - bulge, bottom, middle - bulge, top, middle, top);
            out.stroke();
        }
    }
}
