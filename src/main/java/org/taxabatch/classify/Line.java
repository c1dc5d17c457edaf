package org.taxabatch.classify;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.taxabatch.extract.PageMarker;
import org.taxabatch.extract.Prose;

/**
 * A line with text on it, and its place in the layout.
 *
 * @param index its place among all the lines, blank ones too
 * @param text in compatibility form, with the middle of a long line left out
 * @param link how it follows the line before
 * @param onPage how many lines with text stand between the last form feed and it
 */
record Line(int index, String text, Link link, boolean afterBlank, int onPage) {
    enum Link {
        /** In the middle of a sentence. */
        RUNS_ON(0),
        /** After a full line, so in the same paragraph unless that one happened to end there. */
        FOLLOWS(1),
        /** After a short line or a blank one. */
        BREAKS(2);

        final int code;

        Link(int code) {
            this.code = code;
        }
    }

    private static final int HEAD = 240;
    private static final int TAIL = 40;
    private static final int WIDTH_WINDOW = 4;

    static List<Line> withText(List<String> all) {
        List<String> texts = all.stream().map(Line::readable).toList();
        List<Line> lines = new ArrayList<>();
        int onPage = Integer.MAX_VALUE / 2;
        for (int i = 0; i < all.size(); i++) {
            onPage = all.get(i).indexOf('\f') >= 0 ? 0 : onPage;
            if (texts.get(i).startsWith("---") && PageMarker.parse(texts.get(i)).isPresent()) {
                onPage = 0;
            } else if (!texts.get(i).isEmpty()) {
                boolean afterBlank = i == 0 || texts.get(i - 1).isEmpty();
                Link link = afterBlank || onPage == 0 ? Link.BREAKS : link(texts, i);
                lines.add(new Line(i, texts.get(i), link, afterBlank, onPage++));
            }
        }
        return lines;
    }

    /** Breaks a paragraph into lines, as a typesetter would. */
    static List<String> wrapped(String paragraph, int width) {
        List<String> lines = new ArrayList<>();
        int start = 0;
        while (paragraph.length() - start > width) {
            int space = paragraph.lastIndexOf(' ', start + width);
            int end = space > start ? space : start + width;
            lines.add(paragraph.substring(start, end));
            start = space > start ? end + 1 : end;
        }
        lines.add(paragraph.substring(start));
        return lines;
    }

    private static Link link(List<String> texts, int i) {
        String before = texts.get(i - 1);
        int width = 0;
        for (String near : texts.subList(Math.max(0, i - WIDTH_WINDOW), Math.min(texts.size(), i + WIDTH_WINDOW))) {
            width = Math.max(width, near.length());
        }
        boolean full = before.length() >= 0.8 * width;
        if (Prose.endsSentence(before)) {
            return full ? Link.FOLLOWS : Link.BREAKS;
        }
        if (Prose.startsMidSentence(texts.get(i))) {
            return Link.RUNS_ON;
        }
        return full ? Link.RUNS_ON : Link.BREAKS;
    }

    private static String readable(String line) {
        // Cut generously first, so that composed and decomposed text are cut at the same letter in the end.
        String plain =
                Normalizer.normalize(shortened(line, 4), Normalizer.Form.NFKC).replace("\ufeff", "");
        return shortened(plain.strip(), 1);
    }

    private static String shortened(String line, int scale) {
        return line.length() <= scale * (HEAD + TAIL)
                ? line
                : line.substring(0, scale * HEAD) + line.substring(line.length() - scale * TAIL);
    }
}
