package org.taxabatch.catalog;

import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.taxabatch.error.BadInputException;

/** An element of a job file, which knows its line so that a fault can name it. */
record XmlElement(String name, Map<String, String> attributes, List<XmlElement> children, String file, int line) {
    private static final String NAMESPACE = "https://jakarta.ee/xml/ns/jakartaee";

    static XmlElement parse(String file, InputStream xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Deque<XmlElement> open = new ArrayDeque<>(List.of(new XmlElement("", Map.of(), new ArrayList<>(), file, 1)));
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(xml);
            while (reader.hasNext()) {
                int event = reader.next();
                int line = reader.getLocation().getLineNumber();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    XmlElement element = at(reader, file, line);
                    open.element().children.add(element);
                    open.push(element);
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    open.pop();
                } else if (event == XMLStreamConstants.DTD) {
                    throw fault(file, line, "A job has no DOCTYPE. Remove it.");
                } else if (reader.isCharacters() && !reader.getText().isBlank()) {
                    throw fault(file, line, "Text stands outside any attribute. A value goes in value=\"…\".");
                }
            }
        } catch (XMLStreamException e) {
            throw fault(
                    file,
                    e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()),
                    "It is not well-formed XML. "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", ""));
        }
        return open.element().children.get(0);
    }

    private static XmlElement at(XMLStreamReader reader, String file, int line) {
        if (!NAMESPACE.equals(reader.getNamespaceURI())) {
            throw fault(file, line, "A job is a <job> with xmlns=\"" + NAMESPACE + "\".");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (!reader.getAttributeLocalName(i).equals("schemaLocation")) {
                attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
            }
        }
        return new XmlElement(reader.getLocalName(), attributes, new ArrayList<>(), file, line);
    }

    String attribute(String attribute) {
        String value = attributes.get(attribute);
        if (value == null) {
            throw fault("<" + name + "> needs " + attribute + "=\"…\".");
        }
        return value;
    }

    List<XmlElement> children(String... names) {
        return children.stream()
                .filter(child -> List.of(names).contains(child.name))
                .toList();
    }

    /** Its {@code <property>} elements by name. */
    Map<String, XmlElement> properties() {
        Map<String, XmlElement> properties = new LinkedHashMap<>();
        for (XmlElement group : children("properties")) {
            for (XmlElement property : group.children) {
                if (properties.put(property.attribute("name"), property) != null) {
                    throw property.fault("The property \"" + property.attribute("name") + "\" is given twice.");
                }
            }
        }
        return properties;
    }

    BadInputException fault(String sentence) {
        return fault(file, line, sentence);
    }

    private static BadInputException fault(String file, int line, String sentence) {
        return new BadInputException("bad-job", file + ", line " + line + ": " + sentence);
    }
}
