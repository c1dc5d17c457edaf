package org.taxabatch.article.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.xml.XmlParagraph.Kind;
import org.taxabatch.extract.Prose;

/** Mends where paragraphs end: a page or a figure cuts one in two, and the parts of a treatment are run into one. */
final class XmlParagraphBreaks {
    private static final Pattern SENTENCE_START = Pattern.compile("[.)] (?:[—–] ?)?(?=(\\p{Lu}\\p{L}{1,30}+))");
    private static final int LONGEST_JOINED = 20_000;

    private XmlParagraphBreaks() {}

    static List<XmlParagraph> mend(List<XmlParagraph> paragraphs, Deadline deadline) {
        List<XmlParagraph> mended = new ArrayList<>();
        for (XmlParagraph paragraph : joined(paragraphs)) {
            String text = paragraph.text();
            int from = 0;
            for (Matcher start = SENTENCE_START.matcher(text); paragraph.kind() != Kind.TITLE && start.find(); ) {
                deadline.check();
                if (Topic.labelAt(text, start.end())
                        .filter(topic -> topic != Topic.PART)
                        .isPresent()) {
                    add(paragraph, from, start.start() + 1, mended);
                    from = start.end();
                }
            }
            add(paragraph, from, text.length(), mended);
        }
        return mended;
    }

    /** Where a description starts inside a paragraph that opens with something else, such as the name; else -1. */
    static int descriptionStart(String text) {
        Matcher start = SENTENCE_START.matcher(text);
        while (start.find()) {
            if (DescriptiveStyle.opensDescription(start.group(1))
                    || Topic.labelAt(text, start.end()).isPresent()) {
                DescriptiveStyle rest = DescriptiveStyle.of(text.substring(start.end()));
                return rest.describes() && rest.sizes() >= 2 ? start.end() : -1;
            }
        }
        return -1;
    }

    private static void add(XmlParagraph paragraph, int from, int to, List<XmlParagraph> parts) {
        String text = paragraph.text().substring(from, to);
        parts.add(from == 0 ? paragraph.withText(text) : paragraph.part(text));
    }

    private static List<XmlParagraph> joined(List<XmlParagraph> paragraphs) {
        List<XmlParagraph> joined = new ArrayList<>();
        for (XmlParagraph paragraph : paragraphs) {
            int last = joined.size() - 1;
            if (last >= 0 && continues(joined.get(last), paragraph)) {
                joined.set(last, joined.get(last).withText(joined.get(last).text() + " " + paragraph.text()));
            } else {
                joined.add(paragraph);
            }
        }
        return joined;
    }

    private static boolean continues(XmlParagraph before, XmlParagraph next) {
        String text = before.text();
        if (next.kind() == Kind.NAME
                || text.length() > LONGEST_JOINED
                || next.text().matches("(?:https?|urn):.*")) {
            return false;
        }
        if (before.kind() == Kind.NAME) {
            // GoldenGATE has each line of a heading as a paragraph.
            return next.place().section() == before.place().section()
                    && next.place().sectionType().equals("nomenclature")
                    && next.kind() == Kind.TITLE
                    && Topic.ofTitle(next.text()).isEmpty();
        }
        return before.kind() == Kind.TEXT
                && next.kind() == Kind.TEXT
                && !Prose.endsSentence(text)
                && Topic.runIn(next.text()).isEmpty()
                && (Prose.startsMidSentence(next.text())
                        || (text.length() > 100 && ",×–(".indexOf(text.charAt(text.length() - 1)) >= 0));
    }
}
