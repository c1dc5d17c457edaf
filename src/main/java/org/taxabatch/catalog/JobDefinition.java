package org.taxabatch.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.taxabatch.error.BadInputException;

/** A job and its parameters. */
public record JobDefinition(String name, String description, List<Parameter> parameters) {
    /** The parameters that do not shape the result. */
    public static final Set<String> RESTART_MAY_CHANGE = Set.of("batchSize", "device");

    public Optional<Parameter> parameter(String parameter) {
        return parameters.stream()
                .filter(known -> known.name().equals(parameter))
                .findAny();
    }

    /**
     * Checks the values and adds the defaults. An empty value counts as none. No message repeats a value, which may
     * hold a password.
     *
     * @param further a check of the caller's, which returns the value to keep
     */
    public Map<String, String> check(Map<String, String> given, BiFunction<Parameter, String, String> further) {
        for (String parameter : given.keySet()) {
            if (parameter(parameter).isEmpty()) {
                throw new BadInputException(
                        "bad-parameter",
                        name + " has no parameter \"" + parameter + "\". It has: "
                                + parameters.stream().map(Parameter::name).collect(Collectors.joining(", ")) + ".");
            }
        }
        Map<String, String> checked = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            String value = given.getOrDefault(parameter.name(), "");
            if (value.isEmpty() && parameter.required()) {
                throw new BadInputException(
                        "bad-parameter", name + " needs " + parameter.name() + "=. " + parameter.description());
            }
            value = value.isEmpty() ? parameter.defaultValue() : value;
            if (value != null) {
                try {
                    checked.put(parameter.name(), further.apply(parameter, parameter.check(value)));
                } catch (BadInputException e) {
                    throw new BadInputException("bad-parameter", "Bad " + parameter.name() + ". " + e.getMessage(), e);
                }
            }
        }
        return checked;
    }
}
