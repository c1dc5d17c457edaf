package org.taxabatch.catalog;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The part of Jakarta Batch's job language that a job may use: steps that inherit ours, in the order of the file. The
 * rest could run code or lose items (scripts, skips, partitions), so it is refused.
 */
final class JobSyntax {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][\\w-]{0,63}");

    /**
     * What an element may hold.
     *
     * @param fixed the attributes that must have one value
     */
    private record Rule(List<String> attributes, Map<String, String> fixed, List<String> children) {}

    private static final Map<String, Rule> RULES = Map.of(
            "job",
                    new Rule(
                            List.of("id", "version"),
                            Map.of("parent", "steps"),
                            List.of("properties", "step", "decision")),
            "step", new Rule(List.of("id", "parent", "next"), Map.of("jsl-name", "steps"), List.of("properties")),
            "decision", new Rule(List.of("id"), Map.of("ref", "outputDecider"), List.of("properties", "next", "end")),
            "properties", new Rule(List.of(), Map.of(), List.of("property")),
            "property", new Rule(List.of("name", "value"), Map.of(), List.of()),
            "next", new Rule(List.of("on", "to"), Map.of(), List.of()),
            "end", new Rule(List.of("on"), Map.of(), List.of()));

    private JobSyntax() {}

    static void check(XmlElement job) {
        if (!job.name().equals("job")) {
            throw job.fault("The outermost element must be <job>.");
        }
        checkElement(job);
        checkOrder(job);
    }

    private static void checkElement(XmlElement element) {
        Rule rule = requireNonNull(RULES.get(element.name()));
        String tag = "<" + element.name() + ">";
        rule.fixed().forEach((name, value) -> {
            if (!value.equals(element.attributes().get(name))) {
                throw element.fault(tag + " needs " + name + "=\"" + value + "\".");
            }
        });
        element.attributes().forEach((name, value) -> {
            if (!rule.attributes().contains(name) && !rule.fixed().containsKey(name)) {
                throw element.fault(tag + " cannot have " + name + "= here. Remove it.");
            }
            if (!name.equals("value") && value.contains("#{")) {
                throw element.fault("Only the value of a step's property can be an expression.");
            }
        });
        if (rule.attributes().contains("id")
                && !ID.matcher(element.attribute("id")).matches()) {
            throw element.fault("An id is at most 64 letters, digits, - and _.");
        }
        if (element.children("properties").size() > 1) {
            throw element.children("properties").get(1).fault("Put all the properties in one <properties>.");
        }
        for (XmlElement child : element.children()) {
            if (!rule.children().contains(child.name())) {
                throw child.fault(tag + " cannot hold <" + child.name() + "> here."
                        + (rule.children().isEmpty()
                                ? ""
                                : " It may hold: " + String.join(", ", rule.children()) + "."));
            }
            checkElement(child);
        }
    }

    private static void checkOrder(XmlElement job) {
        List<XmlElement> elements = job.children("step", "decision");
        if (elements.isEmpty() || !elements.get(0).name().equals("step")) {
            throw job.fault("A job begins with a <step>.");
        }
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < elements.size(); i++) {
            XmlElement element = elements.get(i);
            if (!ids.add(element.attribute("id"))) {
                throw element.fault("The id \"" + element.attribute("id") + "\" is used twice.");
            }
            List<String> following =
                    i + 1 < elements.size() ? List.of(elements.get(i + 1).attribute("id")) : List.of();
            if (!successors(element).equals(following)) {
                throw element.fault(
                        following.isEmpty()
                                ? "Nothing stands below it, so it cannot lead to \""
                                        + successors(element).get(0) + "\"."
                                : "Steps run in the order of the file, so its next must be \"" + following.get(0)
                                        + "\".");
            }
        }
    }

    private static List<String> successors(XmlElement element) {
        return Stream.concat(
                        Stream.ofNullable(element.attributes().get("next")),
                        element.children("next").stream().map(next -> next.attribute("to")))
                .distinct()
                .toList();
    }
}
