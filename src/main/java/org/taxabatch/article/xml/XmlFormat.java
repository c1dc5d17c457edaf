package org.taxabatch.article.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.AnnotatedArticle.Warning;
import org.taxabatch.article.ArticleFormat;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.article.xml.XmlNode.Element;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Publication;

/** JATS, with or without TaxPub, and Plazi's GoldenGATE, as whole articles or single treatments. */
public final class XmlFormat implements ArticleFormat {
    private static final Pattern START = Pattern.compile(
            "[\\s\u00ef\u00bb\u00bf\u00fe\u00ff]*+<(?:\\?xml|!--|(?i:!DOCTYPE|html)\\b|[\\w:.-]++(?:\\s++[\\w:.-]++=|>\\s*+<))");
    private static final Pattern WEB_PAGE = Pattern.compile("(?i)<(?:!DOCTYPE )?html\\b");
    private static final Set<String> ROOTS = Set.of("article", "book", "book-part");
    private static final int NAMED = 5;

    @Override
    public String ending() {
        return ".xml";
    }

    /** PubMed Central's packages have the second. */
    @Override
    public List<String> endings() {
        return List.of(ending(), ".nxml");
    }

    @Override
    public boolean recognizes(String head) {
        // UTF-16 has a zero byte beside each of these characters.
        return START.matcher(head.replace("\0", "")).lookingAt();
    }

    @Override
    public AnnotatedArticle read(byte[] bytes, ReadingOptions options) {
        if (WEB_PAGE.matcher(new String(bytes, 0, Math.min(bytes.length, 300), ISO_8859_1))
                .find()) {
            throw new BadInputException(
                    "not-an-article",
                    "It is a web page, as a failed download often is. Download the article's XML or PDF.");
        }
        List<Warning> warnings = new ArrayList<>();
        Element file = XmlParser.parse(bytes, options, warnings::add);
        List<XmlParagraph> paragraphs = XmlParagraphBreaks.mend(outline(file, options.deadline()), options.deadline());
        TreatmentFinder finder = new TreatmentFinder();
        for (XmlParagraph paragraph : paragraphs) {
            options.deadline().check();
            finder.read(paragraph);
        }
        AnnotatedTreatments annotated = new AnnotatedTreatments(paragraphs);
        for (XmlTreatment treatment : finder.treatments()) {
            options.deadline().check();
            annotated.add(treatment);
        }
        if (!finder.ownerless().isEmpty()) {
            warnings.add(new Warning(
                    "no-owner",
                    "These descriptions stand under no name that was recognized, and are in no taxon: "
                            + some(finder.ownerless())
                            + "."));
        }
        if (!annotated.undescribed().isEmpty()) {
            warnings.add(new Warning(
                    "no-description",
                    "No description was found in these treatments, so they give no taxon: "
                            + some(annotated.undescribed()) + "."));
        }
        return new AnnotatedArticle(annotated.text(), publication(file, warnings), warnings);
    }

    private static List<XmlParagraph> outline(Element file, Deadline deadline) {
        boolean isArticle = file.outermost(element -> ROOTS.contains(element.name())
                        || XmlOutline.isTreatment(element)
                        || (element.name().equals("document")
                                && element.first("paragraph").isPresent()))
                .findAny()
                .isPresent();
        if (!isArticle) {
            throw new BadInputException(
                    "not-an-article",
                    "It is XML, but not JATS, TaxPub or GoldenGATE: it begins with <"
                            + file.children().map(Element::name).findFirst().orElse("")
                            + ">. Leave it out with attachments=, or give the article's PDF.");
        }
        List<XmlParagraph> paragraphs = XmlOutline.of(file, deadline);
        if (paragraphs.isEmpty()) {
            throw new BadInputException(
                    "no-text",
                    "It holds no more than the article's title and abstract, as when a publisher withholds the full text."
                            + " Give the article's PDF.");
        }
        return paragraphs;
    }

    private static Publication publication(Element file, List<Warning> warnings) {
        List<Publication> publications = XmlPublication.all(file);
        if (publications.size() > 1) {
            warnings.add(new Warning(
                    "several-articles",
                    "It holds " + publications.size() + " articles, so its taxa get no DOI, title or year."
                            + " Save each article as a file of its own."));
        }
        return publications.size() == 1 ? publications.get(0) : Publication.UNKNOWN;
    }

    private static String some(List<String> texts) {
        return texts.stream()
                        .limit(NAMED)
                        .map(text -> text.codePointCount(0, text.length()) > 50
                                ? text.substring(0, text.offsetByCodePoints(0, 50)) + "…"
                                : text)
                        .collect(joining("\", \"", "\"", "\""))
                + (texts.size() > NAMED ? " and " + (texts.size() - NAMED) + " more" : "");
    }
}
