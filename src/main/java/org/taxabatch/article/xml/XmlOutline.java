package org.taxabatch.article.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.xml.XmlNode.Element;
import org.taxabatch.article.xml.XmlParagraph.Kind;
import org.taxabatch.article.xml.XmlParagraph.Place;
import org.taxabatch.extract.PageMarker;

/** Flattens JATS, TaxPub or GoldenGATE into paragraphs in reading order, without captions, tables and references. */
final class XmlOutline {
    private static final Set<String> OUTSIDE_THE_TEXT = Set.of(
            "front",
            "front-stub",
            "mods",
            "ack",
            "glossary",
            "response",
            "processing-meta",
            "book-meta",
            "book-part-meta",
            "header",
            "kwd-group");
    private static final Set<String> SECTIONS = Set.of(
            "sec",
            "app",
            "boxed-text",
            "treatment-sec",
            "subSection",
            "subSubSection",
            "article",
            "sub-article",
            "document");
    private static final Set<String> PARAGRAPHS = Set.of(
            "p",
            "paragraph",
            "list",
            "list-item",
            "def-list",
            "def-item",
            "def",
            "disp-quote",
            "nomenclature-citation");
    private static final Set<String> AFTER_NAME = Set.of("taxon-authority", "taxon-status");
    private static final Pattern PAGE_INDEX = Pattern.compile("\\d{1,5}");
    private static final Pattern PAGE_LABEL = Pattern.compile("\\w{1,8}");

    private final List<XmlParagraph> paragraphs = new ArrayList<>();
    private final Deadline deadline;
    private InlineText inline = new InlineText();
    private int treatments;
    private int sections;
    private boolean awaitsName;
    private boolean hasPages = true;

    private XmlOutline(Deadline deadline) {
        this.deadline = deadline;
    }

    static List<XmlParagraph> of(Element file, Deadline deadline) {
        XmlOutline outline = new XmlOutline(deadline);
        outline.walk(file, Place.TOP);
        return outline.paragraphs;
    }

    static boolean isTreatment(Element element) {
        return element.name().equals("taxon-treatment")
                || element.name().equals("treatment")
                || element.attribute("sec-type").equals("taxon-treatment");
    }

    private void walk(Element parent, Place place) {
        for (XmlNode node : parent.content()) {
            if (node instanceof Element element && isBlock(element)) {
                end(Kind.TEXT, place);
                block(element, place);
            } else if (node instanceof Element element && element.name().equals("break")) {
                end(Kind.TEXT, place);
            } else if (!(node instanceof Element element && isLeftOut(element, parent))) {
                inline.add(node);
                if (node instanceof Element element && element.name().equals("label")) {
                    inline.space();
                }
            }
        }
    }

    private static boolean isLeftOut(Element element, Element parent) {
        return OUTSIDE_THE_TEXT.contains(element.name())
                || (element.name().equals("label") && !parent.name().equals("p"));
    }

    private static boolean isBlock(Element element) {
        String name = element.name();
        if (InlineText.ASIDES.contains(name) || OUTSIDE_THE_TEXT.contains(name)) {
            return false;
        }
        return PARAGRAPHS.contains(name)
                || SECTIONS.contains(name)
                || isTreatment(element)
                || name.equals("title")
                || name.equals("term")
                || name.equals("nomenclature")
                || element.children().anyMatch(XmlOutline::isBlock);
    }

    private void block(Element element, Place outer) {
        deadline.check();
        Place place = enter(element, outer);
        switch (element.name()) {
            case "title", "term" -> {
                element.content().forEach(inline::add);
                end(awaitsName ? Kind.NAME : Kind.TITLE, place);
            }
            case "nomenclature" -> nomenclature(element, place);
            default -> {
                walk(element, place);
                if (completesName(element)) {
                    XmlParagraph name = paragraphs.remove(paragraphs.size() - 1);
                    paragraphs.add(name.withText(name.text() + " " + inline));
                    inline = new InlineText();
                }
                boolean isName = awaitsName && place.sectionType().equals("nomenclature");
                end(isName ? Kind.NAME : isHeading(element) ? Kind.TITLE : Kind.TEXT, place);
            }
        }
        awaitsName &= !isTreatment(element);
    }

    private Place enter(Element element, Place outer) {
        if (element.name().equals("document")) {
            // Plazi puts all that it takes from Pensoft's XML on the article's first page.
            hasPages = element.attribute("ID-Pensoft-Pub").isEmpty();
        }
        PageMarker page = page(element, outer.page());
        if (isTreatment(element)) {
            awaitsName = true;
            return new Place(++treatments, ++sections, "", outer.depth() + 1, page);
        }
        if (!SECTIONS.contains(element.name())) {
            return new Place(outer.treatment(), outer.section(), outer.sectionType(), outer.depth(), page);
        }
        // A treatment's name comes before its sections, except in GoldenGATE, where it has a section of its own.
        awaitsName &= element.name().equals("subSubSection");
        String type = element.attribute("sec-type") + element.attribute("type");
        return new Place(outer.treatment(), ++sections, type, outer.depth() + 1, page);
    }

    private @Nullable PageMarker page(Element element, @Nullable PageMarker outer) {
        String index = element.attribute("pageId");
        String label = element.attribute("pageNumber");
        return hasPages && PAGE_INDEX.matcher(index).matches()
                ? new PageMarker(
                        Integer.parseInt(index) + 1, PAGE_LABEL.matcher(label).matches() ? label : null)
                : outer;
    }

    private void nomenclature(Element element, Place place) {
        for (XmlNode node : element.content()) {
            if (node instanceof Element child && isBlock(child)) {
                end(awaitsName ? Kind.NAME : Kind.TEXT, place);
                block(child, place);
            } else if (!(node instanceof Element child && isLeftOut(child, element))) {
                inline.add(node instanceof Element child ? inFull(child) : node);
                inline.add(new XmlNode.Characters("\n"));
            }
        }
        end(awaitsName ? Kind.NAME : Kind.TEXT, place);
    }

    /** Pensoft keeps an abbreviated part of a name in full in an attribute. */
    private static Element inFull(Element element) {
        boolean abbreviated =
                !element.attribute("reg").isEmpty() && InlineText.of(element).matches("\\p{Lu}\\p{Ll}?\\.");
        List<XmlNode> content = abbreviated
                ? List.of(new XmlNode.Characters(element.attribute("reg")))
                : element.content().stream()
                        .map(node -> node instanceof Element child ? inFull(child) : node)
                        .toList();
        return new Element(element.name(), element.attributes(), content);
    }

    /** PubMed Central's copy of TaxPub has the authors and the status in paragraphs after the name. */
    private boolean completesName(Element element) {
        return !paragraphs.isEmpty()
                && paragraphs.get(paragraphs.size() - 1).kind() == Kind.NAME
                && element.name().equals("p")
                && (AFTER_NAME.contains(element.attribute("content-type"))
                        || element.children()
                                .limit(1)
                                .anyMatch(child -> AFTER_NAME.contains(child.attribute("content-type"))));
    }

    private boolean isHeading(Element element) {
        return element.children("heading")
                .limit(1)
                .anyMatch(heading -> InlineText.of(heading).equals(inline.toString()));
    }

    private void end(Kind kind, Place place) {
        String text = inline.toString();
        if (!text.isEmpty()) {
            paragraphs.add(new XmlParagraph(text, kind, inline.startsBold(), inline.startsItalic(), place));
            awaitsName &= kind != Kind.NAME;
            inline = new InlineText();
        }
    }
}
