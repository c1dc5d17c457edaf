package org.taxabatch.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.taxabatch.error.BadInputException;

/** A job as its users see it. */
public record JobDefinition(String name, String description, List<Parameter> parameters) {
    public Optional<Parameter> parameter(String parameter) {
        return parameters.stream()
                .filter(known -> known.name().equals(parameter))
                .findAny();
    }

    /**
     * Checks the values and adds the defaults. An empty value counts as none. No message repeats a value, which may
     * hold a password.
     */
    public Map<String, String> check(Map<String, String> given) {
        for (String parameter : given.keySet()) {
            if (parameter(parameter).isEmpty()) {
                throw new BadInputException(
                        "bad-parameter",
                        name + " has no parameter \"" + parameter + "\". It has: "
                                + parameters.stream().map(Parameter::name).collect(Collectors.joining(", ")) + ".");
            }
        }
        Map<String, String> checked = withDefaults(given);
        for (Parameter parameter : parameters) {
            String value = checked.get(parameter.name());
            if (value != null) {
                checked.put(parameter.name(), blaming(parameter.name(), () -> parameter.check(value)));
            } else if (parameter.required()) {
                throw new BadInputException(
                        "bad-parameter", name + " needs " + parameter.name() + "=. " + parameter.description());
            }
        }
        return checked;
    }

    /** Runs a check of one value, and names its parameter in the error. */
    public static String blaming(String parameter, Supplier<String> check) {
        try {
            return check.get();
        } catch (BadInputException e) {
            throw new BadInputException(e.code(), "Bad " + parameter + ". " + e.getMessage(), e);
        }
    }

    /** The names of the parameters that a restart may change. */
    public List<String> changeableAtRestart() {
        return parameters.stream()
                .filter(Parameter::restartable)
                .map(Parameter::name)
                .toList();
    }

    /**
     * The values that shape the result, by which two requests are the same run. Defaults are added, so that a run begun
     * before a parameter existed is still recognized.
     */
    public Map<String, String> shaping(Map<String, String> given) {
        Map<String, String> shaping = new TreeMap<>(withDefaults(given));
        changeableAtRestart().forEach(shaping::remove);
        return shaping;
    }

    private Map<String, String> withDefaults(Map<String, String> given) {
        Map<String, String> values = new LinkedHashMap<>(given);
        values.values().removeIf(String::isEmpty);
        parameters.forEach(parameter -> values.computeIfAbsent(parameter.name(), name -> parameter.defaultValue()));
        return values;
    }
}
