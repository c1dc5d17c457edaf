package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.classify.SectionHeading;

/** Parts a paragraph where another section, such as "Habitat:", begins in the middle of it. */
final class InlineSections {
    private static final int LONGEST_HEADING = 130;

    private InlineSections() {}

    static List<PrintedParagraph> split(PrintedParagraph paragraph) {
        if (paragraph.kind() != PrintedParagraph.Kind.TEXT) {
            return List.of(paragraph);
        }
        String text = paragraph.text();
        List<PrintedParagraph> parts = new ArrayList<>();
        int start = 0;
        for (int stop = text.indexOf(". "); stop >= 0; stop = text.indexOf(". ", stop + 1)) {
            int next = stop + (text.startsWith("— ", stop + 2) || text.startsWith("– ", stop + 2) ? 4 : 2);
            if (next < text.length() && stop > start + 15 && opensSection(paragraph, next)) {
                parts.add(paragraph.part(start, stop + 1));
                start = next;
            }
        }
        parts.add(paragraph.part(start, text.length()));
        return parts;
    }

    private static boolean opensSection(PrintedParagraph paragraph, int at) {
        if (!Character.isUpperCase(paragraph.text().charAt(at))) {
            return false;
        }
        String rest = paragraph.text().substring(at, Math.min(paragraph.text().length(), at + LONGEST_HEADING));
        return SectionHeading.of(rest)
                .filter(heading -> switch (heading.kind()) {
                    case DESCRIPTION -> rest.startsWith("Descr");
                    case DIAGNOSIS, ETYMOLOGY, TYPE, SPECIMENS, OCCURRENCE, NOTES -> true;
                    default -> false;
                })
                .map(heading -> rest.substring(0, heading.length()).strip())
                .filter(words -> words.endsWith(":")
                        || words.endsWith("—")
                        || (words.endsWith(".") && paragraph.has(PrintedLine.BOLD, at, at + words.length() - 1)))
                .isPresent();
    }
}
