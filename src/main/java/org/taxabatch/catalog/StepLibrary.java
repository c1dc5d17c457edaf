package org.taxabatch.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.error.BadInputException;

/** The steps that jobs are made of ({@code steps.xml}), and the declarations of their inputs ({@code inputs.json}). */
final class StepLibrary {
    private static final Pattern PARAMETER =
            Pattern.compile("#\\{jobParameters\\['([A-Za-z][\\w-]{0,63})']}(?:\\?:([^;]*);)?");

    private final Map<String, Parameter> declarations = new LinkedHashMap<>();
    private final Map<String, XmlElement> steps = new LinkedHashMap<>();

    /** {@code choices} has the values of those inputs whose declarations leave them to a registry. */
    StepLibrary(Map<String, List<String>> choices) {
        JsonProvider json = JsonProvider.provider();
        try (JsonReader reader =
                json.createReader(requireNonNull(StepLibrary.class.getResourceAsStream("inputs.json")))) {
            reader.readObject().forEach((name, declared) -> {
                JsonObjectBuilder complete = json.createObjectBuilder(declared.asJsonObject());
                if (choices.containsKey(name)) {
                    complete.add("choices", json.createArrayBuilder(choices.get(name)));
                }
                declarations.put(name, Parameter.of(name, complete.build()));
            });
        }
        XmlElement.parse("steps.xml", new ByteArrayInputStream(Catalog.builtIn("steps.xml")))
                .children("step")
                .forEach(step -> steps.put(step.attribute("id"), step));
    }

    /** The place of an input in forms and help. */
    int rank(JobPlan.Input input) {
        return List.copyOf(declarations.keySet()).indexOf(input.name());
    }

    /** The inputs that every step with a model has. */
    List<Parameter> modelInputs() {
        return requireNonNull(steps.get("modelled")).properties().keySet().stream()
                .map(name -> requireNonNull(declarations.get(name)))
                .toList();
    }

    /** The step that this one must come right after, with the same inputs. */
    Optional<String> predecessor(XmlElement step) {
        return Optional.ofNullable(inherited(parent(step)).get("follows")).map(property -> property.attribute("value"));
    }

    /** A job's step, with what it inherits. */
    JobPlan.Step plan(XmlElement step) {
        Map<String, XmlElement> properties = inherited(parent(step));
        properties.keySet().retainAll(declarations.keySet());
        step.properties().forEach((name, property) -> {
            if (properties.replace(name, property) == null) {
                throw property.fault("The step \"" + step.attribute("parent") + "\" has no input \"" + name
                        + "\". It has: " + String.join(", ", properties.keySet()) + ".");
            }
        });
        return new JobPlan.Step(
                step.attribute("id"),
                properties.values().stream().map(this::input).toList());
    }

    JobPlan.Input input(XmlElement property) {
        Parameter declared = requireNonNull(declarations.get(property.attribute("name")));
        String value = property.attribute("value");
        Matcher expression = PARAMETER.matcher(value);
        JobPlan.Input input = expression.matches()
                ? new JobPlan.Input(declared, expression.group(1), expression.group(2))
                : new JobPlan.Input(declared, null, value);
        String written = requireNonNullElse(input.written(), "");
        if (written.contains("#{")) {
            throw property.fault(
                    "A value is plain text, #{jobParameters['name']}, or #{jobParameters['name']}?:default;");
        }
        if (value.isEmpty() && declared.required()) {
            throw property.fault("The step cannot do without " + declared.name() + ".");
        }
        try {
            return written.isEmpty() ? input : new JobPlan.Input(declared, input.parameter(), declared.check(written));
        } catch (BadInputException e) {
            throw property.fault("Bad " + declared.name() + ". " + e.getMessage());
        }
    }

    private XmlElement parent(XmlElement step) {
        List<String> usable = steps.values().stream()
                .filter(each -> !each.children("chunk", "batchlet").isEmpty())
                .map(each -> each.attribute("id"))
                .toList();
        if (!usable.contains(step.attribute("parent"))) {
            throw step.fault("There is no step \"" + step.attribute("parent") + "\" to inherit. The steps are: "
                    + String.join(", ", usable) + ".");
        }
        return requireNonNull(steps.get(step.attribute("parent")));
    }

    private Map<String, XmlElement> inherited(XmlElement step) {
        XmlElement parent = steps.get(step.attributes().get("parent"));
        Map<String, XmlElement> properties = parent == null ? new LinkedHashMap<>() : inherited(parent);
        properties.putAll(step.properties());
        return properties;
    }
}
