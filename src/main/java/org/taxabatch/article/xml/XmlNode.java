package org.taxabatch.article.xml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A part of an XML file. Names are without their prefixes, which publishers choose freely and often fail to declare. */
sealed interface XmlNode {
    record Characters(String text) implements XmlNode {}

    record Element(String name, Map<String, String> attributes, List<XmlNode> content) implements XmlNode {
        /** Empty if there is none. */
        String attribute(String attribute) {
            return attributes.getOrDefault(attribute, "");
        }

        Stream<Element> children() {
            return content.stream().filter(Element.class::isInstance).map(Element.class::cast);
        }

        Stream<Element> children(String childName) {
            return children().filter(child -> child.name.equals(childName));
        }

        /** The elements below this one that match, without those inside them. */
        Stream<Element> outermost(Predicate<Element> matches) {
            return children().flatMap(child -> matches.test(child) ? Stream.of(child) : child.outermost(matches));
        }

        Optional<Element> first(String descendant) {
            return outermost(element -> element.name.equals(descendant)).findFirst();
        }
    }
}
