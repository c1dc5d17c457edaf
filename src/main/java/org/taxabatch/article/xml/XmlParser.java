package org.taxabatch.article.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.AnnotatedArticle.Warning;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.article.xml.XmlNode.Characters;
import org.taxabatch.article.xml.XmlNode.Element;
import org.taxabatch.error.BadInputException;
import org.taxabatch.text.TextDecoder;

/** Reads XML into a tree. The parser never sees a DOCTYPE, so it has nothing to fetch and no entity to expand. */
final class XmlParser {
    static final int MAX_BYTES = 64 << 20;
    static final int MAX_DEPTH = 200;
    static final int MAX_ELEMENTS = 1_000_000;

    /** Plazi's files are mostly attributes, and few of them are needed. */
    private static final Set<String> KEPT_ATTRIBUTES = Set.of(
            "type",
            "sec-type",
            "content-type",
            "ref-type",
            "pub-id-type",
            "pub-type",
            "date-type",
            "reg",
            "bold",
            "italics",
            "originalValue",
            "pageId",
            "pageNumber",
            "docType",
            "docTitle",
            "masterDocTitle",
            "docDate",
            "ID-DOI",
            "ID-Pensoft-Pub");

    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("\\s*+<\\?xml[^>]{0,80}?encoding\\s*=\\s*[\"']([\\w.:-]{1,40})");
    private static final Pattern PROLOG_START = Pattern.compile("<\\?xml\\s|(?i:<!DOCTYPE)\\s|<!--|<!\\[CDATA\\[");
    private static final Pattern FORBIDDEN = Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufeff]");
    private static final String JAXP = "http://www.oracle.com/xml/jaxp/properties/";

    private XmlParser() {}

    /** Returns an element that holds the file's roots: Plazi writes several treatments one after another. */
    static Element parse(byte[] bytes, ReadingOptions options, Consumer<Warning> warn) {
        if (bytes.length > MAX_BYTES) {
            throw pastLimit("is larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        String text = TextDecoder.decode(
                bytes,
                encoding(bytes, options.encoding()),
                doubt -> warn.accept(new Warning(TextDecoder.GUESSED, doubt)));
        TreeSet<String> unknown = new TreeSet<>();
        String content = NamedCharacters.resolve(withoutPrologs(text), entity -> {
            if (unknown.size() < 5) {
                unknown.add(entity);
            }
        });
        if (!unknown.isEmpty()) {
            warn.accept(new Warning(
                    "unknown-entity",
                    "It uses entities of its own (" + String.join(" ", unknown) + "). A DTD is never read, so each is"
                            + " read as \ufffd. Write the characters out, for example with xmllint --noent."));
        }
        try {
            String wrapped = "<file>" + FORBIDDEN.matcher(content).replaceAll(" ") + "</file>";
            return tree(factory().createXMLStreamReader(new StringReader(wrapped)), options.deadline());
        } catch (XMLStreamException e) {
            String message = String.valueOf(e.getMessage());
            String line =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNumber();
            throw new BadInputException(
                    "bad-xml",
                    "It is not well-formed XML" + line + ": "
                            + message.substring(message.indexOf('\n') + 1).replace("Message: ", "")
                            + " If it was cut short, download it again.",
                    e);
        }
    }

    /** A file that declares UTF-8 and is not was saved again by an editor, so it is treated as one that declares none. */
    private static @Nullable Charset encoding(byte[] bytes, @Nullable Charset stated) {
        Matcher declared = DECLARED_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1));
        if (!declared.lookingAt() || declared.group(1).regionMatches(true, 0, "UTF", 0, 3)) {
            return stated;
        }
        try {
            Charset charset = TextDecoder.charset(declared.group(1));
            // Files that declare Latin-1 commonly hold the dashes that Windows adds to it.
            return charset.equals(US_ASCII)
                    ? stated
                    : charset.equals(ISO_8859_1) ? Charset.forName("windows-1252") : charset;
        } catch (BadInputException e) {
            return stated;
        }
    }

    /** Drops XML declarations, DOCTYPEs and comments but not their line ends, so that errors name the right line. */
    private static String withoutPrologs(String xml) {
        StringBuilder kept = new StringBuilder(xml.length());
        Matcher start = PROLOG_START.matcher(xml);
        int at = 0;
        while (start.find(at)) {
            kept.append(xml, at, start.start());
            at = switch (start.group()) {
                case "<!--" -> after(xml, "-->", start.end());
                case "<![CDATA[" -> after(xml, "]]>", start.end());
                default -> declarationEnd(xml, start.end());
            };
            String part = xml.substring(start.start(), at);
            if (part.startsWith("<![CDATA[")) {
                // Escaped, so that what looks like an entity in it is left alone.
                String inner = part.substring("<![CDATA[".length()).replace("]]>", "");
                kept.append(inner.replace("&", "&#38;").replace("<", "&#60;"));
            } else {
                part.chars().filter(c -> c == '\n').forEach(c -> kept.append('\n'));
            }
        }
        return kept.append(xml, at, xml.length()).toString();
    }

    private static int declarationEnd(String xml, int from) {
        boolean inSubset = false;
        int at = from;
        while (at < xml.length() && (inSubset || xml.charAt(at) != '>')) {
            char c = xml.charAt(at);
            inSubset = c == '[' || (inSubset && c != ']');
            if (c == '"' || c == '\'') {
                at = after(xml, String.valueOf(c), at + 1);
            } else {
                at = xml.startsWith("<!--", at) ? after(xml, "-->", at) : at + 1;
            }
        }
        return Math.min(xml.length(), at + 1);
    }

    private static int after(String xml, String end, int from) {
        int found = xml.indexOf(end, from);
        return found < 0 ? xml.length() : found + end.length();
    }

    // The JDK's own parser, by name: the server offers Woodstox, and the spreadsheet library brings Aalto.
    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        // Our limits hold instead of these, which Java 24 lowered to what a real article can reach.
        for (String limit : List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
            factory.setProperty(JAXP + limit, 0);
        }
        return factory;
    }

    private static Element tree(XMLStreamReader reader, Deadline deadline) throws XMLStreamException {
        Deque<Element> open = new ArrayDeque<>(List.of(new Element("", Map.of(), new ArrayList<>())));
        int elements = 0;
        while (reader.hasNext()) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    deadline.check();
                    if (open.size() > MAX_DEPTH + 1) {
                        throw pastLimit("nests elements more than " + MAX_DEPTH + " deep");
                    }
                    if (elements++ > MAX_ELEMENTS) {
                        throw pastLimit("has more than " + MAX_ELEMENTS + " elements");
                    }
                    String name = reader.getLocalName();
                    Element element =
                            new Element(name.substring(name.indexOf(':') + 1), attributes(reader), new ArrayList<>(2));
                    open.element().content().add(element);
                    open.push(element);
                }
                case XMLStreamConstants.END_ELEMENT -> open.pop();
                case XMLStreamConstants.CHARACTERS -> open.element().content().add(new Characters(reader.getText()));
                default -> {}
            }
        }
        return open.element().children().findFirst().orElseThrow();
    }

    private static Map<String, String> attributes(XMLStreamReader reader) {
        Map<String, String> kept = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (KEPT_ATTRIBUTES.contains(reader.getAttributeLocalName(i))) {
                kept.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
            }
        }
        return Map.copyOf(kept);
    }

    private static BadInputException pastLimit(String what) {
        return new BadInputException("past-limit", "The XML " + what + ", which is the limit. Split it.");
    }
}
