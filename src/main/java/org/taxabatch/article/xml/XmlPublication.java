package org.taxabatch.article.xml;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.xml.XmlNode.Element;
import org.taxabatch.taxon.Publication;

/** Reads an article's DOI, title and year. A single treatment gives those of its article, not its own. */
final class XmlPublication {
    private static final Pattern DOI = Pattern.compile("10\\.\\d{4,9}/\\S{1,200}");
    private static final Pattern YEAR = Pattern.compile("\\b(?:1[5-9]|20)\\d\\d\\b");

    private XmlPublication() {}

    /** One for each different article in the file. */
    static List<Publication> all(Element file) {
        return file.outermost(element -> element.name().equals("article")
                        || element.name().equals("document")
                        || XmlOutline.isTreatment(element))
                .map(root -> switch (root.name()) {
                    case "article" -> root.first("article-meta").map(XmlPublication::jats);
                    case "document" -> Optional.of(goldenGate(root));
                    default ->
                        root.children("treatment-meta")
                                .flatMap(meta -> meta.children("mixed-citation"))
                                .findFirst()
                                .map(XmlPublication::citation);
                })
                .map(found -> found.orElse(Publication.UNKNOWN))
                .distinct()
                .toList();
    }

    private static Publication jats(Element meta) {
        Stream<String> titles = meta.children("title-group")
                .flatMap(group -> group.children("article-title"))
                .map(InlineText::of);
        // The earliest date is that of effective publication; the others are the or an archive's.
        Stream<String> years = meta.children("pub-date")
                .flatMap(date -> date.children("year"))
                .map(InlineText::of)
                .sorted();
        return publication(dois(meta.children("article-id")), titles, years);
    }

    private static Publication citation(Element citation) {
        return publication(
                dois(citation.children("pub-id")),
                citation.children("article-title").map(InlineText::of),
                citation.children("year").map(InlineText::of));
    }

    private static Publication goldenGate(Element document) {
        boolean isTreatment = document.attribute("docType").equals("treatment")
                || !document.attribute("masterDocTitle").isEmpty();
        Stream<String> identifiers = document.children("mods")
                .flatMap(mods -> mods.children("identifier"))
                .filter(identifier -> identifier.attribute("type").equalsIgnoreCase("doi"))
                .map(InlineText::of);
        Stream<String> titles = document.children("mods")
                .flatMap(mods -> mods.children("titleInfo"))
                .flatMap(info -> info.children("title"))
                .map(InlineText::of);
        return publication(
                Stream.concat(identifiers, Stream.of(isTreatment ? "" : document.attribute("ID-DOI"))),
                Stream.concat(titles, Stream.of(document.attribute(isTreatment ? "masterDocTitle" : "docTitle"))),
                Stream.of(document.attribute("docDate")));
    }

    private static Stream<String> dois(Stream<Element> identifiers) {
        return identifiers
                .filter(identifier -> identifier.attribute("pub-id-type").equalsIgnoreCase("doi"))
                .map(InlineText::of);
    }

    private static Publication publication(Stream<String> dois, Stream<String> titles, Stream<String> years) {
        String year = first(YEAR, years);
        return new Publication(
                first(DOI, dois),
                titles.filter(title -> !title.isBlank()).findFirst().orElse(null),
                year == null ? null : Integer.valueOf(year));
    }

    private static @Nullable String first(Pattern pattern, Stream<String> texts) {
        return texts.flatMap(text -> pattern.matcher(text).results())
                .map(MatchResult::group)
                .findFirst()
                .orElse(null);
    }
}
