package org.taxabatch.catalog;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a job from its XML. Its parameters are those that its steps' inputs name. */
final class JobFile {
    private static final String DESCRIPTION = "description";

    private final StepLibrary library;
    private final XmlElement job;
    private final List<JobPlan.Step> steps = new ArrayList<>();

    private JobFile(StepLibrary library, XmlElement job) {
        this.library = library;
        this.job = job;
    }

    /** Throws a BadInputException that names the file and the line of the first fault. */
    static JobPlan read(StepLibrary library, String file, byte[] xml) {
        XmlElement job = XmlElement.parse(file, new ByteArrayInputStream(xml));
        JobSyntax.check(job);
        JobFile reading = new JobFile(library, job);
        reading.readSteps();
        return new JobPlan(reading.definition(), List.copyOf(reading.steps), ByteBuffer.wrap(xml));
    }

    private void readSteps() {
        // A decision ends the job when its parameter is missing, so the steps after it may count on that parameter.
        Set<String> decidedOn = new HashSet<>();
        XmlElement previous = job;
        for (XmlElement element : job.children("step", "decision")) {
            if (element.name().equals("decision")) {
                decidedOn.add(decidingParameter(element));
                continue;
            }
            JobPlan.Step step = library.plan(element);
            for (JobPlan.Input input : step.inputs()) {
                if (input.declared().required()
                        && "".equals(input.written())
                        && !decidedOn.contains(input.parameter())) {
                    throw element.fault(
                            "The step cannot do without " + input.name() + ", so it can have no empty default.");
                }
            }
            checkPredecessor(element, step, previous);
            steps.add(step);
            previous = element;
        }
    }

    private String decidingParameter(XmlElement decision) {
        Map<String, XmlElement> properties = decision.properties();
        String parameter = properties.keySet().equals(Set.of("output"))
                ? library.input(requireNonNull(properties.get("output"))).parameter()
                : null;
        boolean usual = decision.children("end").stream()
                        .map(end -> end.attribute("on"))
                        .toList()
                        .equals(List.of("NO_OUTPUT"))
                && decision.children("next").stream()
                        .map(next -> next.attribute("on"))
                        .toList()
                        .equals(List.of("EXPORT"));
        if (parameter == null || !usual) {
            throw decision.fault(
                    "A decision has the property output, from a parameter, then <end on=\"NO_OUTPUT\"/> and <next on=\"EXPORT\" to=\"…\"/>.");
        }
        return parameter;
    }

    private void checkPredecessor(XmlElement element, JobPlan.Step step, XmlElement previous) {
        library.predecessor(element).ifPresent(needed -> {
            if (!needed.equals(previous.attribute("parent"))
                    || !steps.get(steps.size() - 1).inputs().containsAll(step.inputs())) {
                throw element.fault("It must come right after a step \"" + needed + "\", and have the same inputs.");
            }
        });
    }

    private JobDefinition definition() {
        Map<String, String> descriptions = new HashMap<>();
        job.properties().forEach((name, property) -> descriptions.put(name, property.attribute("value")));
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        for (JobPlan.Input input : inputsInOrder()) {
            String name = input.parameter();
            if (name != null) {
                Parameter declared = input.declared();
                String description = descriptions.getOrDefault(DESCRIPTION + "." + name, declared.description());
                parameters.merge(
                        name,
                        declared.as(name, description, declared.required() && input.written() == null, input.usual()),
                        this::join);
            }
        }
        job.properties().forEach((name, property) -> {
            boolean known = name.equals(DESCRIPTION)
                    || parameters.keySet().stream().anyMatch(each -> name.equals(DESCRIPTION + "." + each));
            if (!known || property.attribute("value").contains("#{")) {
                throw property.fault(
                        "A job's own properties are plain texts named description, or description. and a parameter's name.");
            }
        });
        return new JobDefinition(
                job.attribute("id"),
                descriptions.getOrDefault(DESCRIPTION, "A job of this home."),
                List.copyOf(parameters.values()));
    }

    // A file that one step writes and a later one reads is described as an output.
    private List<JobPlan.Input> inputsInOrder() {
        List<JobPlan.Input> all =
                steps.stream().flatMap(step -> step.inputs().stream()).toList();
        Set<@Nullable String> written = new HashSet<>();
        all.stream().filter(input -> input.declared().namesOutput()).forEach(input -> written.add(input.parameter()));
        return all.stream()
                .filter(input -> input.declared().namesOutput() || !written.contains(input.parameter()))
                .sorted(Comparator.comparingInt(library::rank))
                .toList();
    }

    private Parameter join(Parameter first, Parameter second) {
        if (!Objects.equals(first.defaultValue(), second.defaultValue())
                || first.restartable() != second.restartable()) {
            throw job.fault("The parameter \"" + first.name()
                    + "\" feeds inputs with different defaults or meanings. Give each its own name.");
        }
        return first.as(first.name(), first.description(), first.required() || second.required(), first.defaultValue());
    }
}
