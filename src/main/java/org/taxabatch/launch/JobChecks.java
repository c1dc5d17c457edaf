package org.taxabatch.launch;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.JobPlan;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.ModelChoice;
import org.taxabatch.installation.OnePerServer;

/** Refuses a job whose parameters or fixed inputs are bad, before it starts. */
@OnePerServer
public class JobChecks {
    // JBeret's column holds 3,000 characters, ours among them.
    private static final int LONGEST = 2700;

    private final Installation installation;
    private final ValueChecks values;

    @Inject
    JobChecks(Installation installation) {
        this.installation = installation;
        values = new ValueChecks(installation);
    }

    /** Checks the parameters for translating a single description. */
    public ModelChoice checkModel(Map<String, String> given) {
        checkLength(given);
        JobDefinition definition = installation.catalog().translation();
        Map<String, String> checked = definition.check(given);
        checked.replaceAll((name, value) -> JobDefinition.blaming(
                name, () -> values.check(definition.parameter(name).orElseThrow(), value, Set.of())));
        ModelChoice choice = ModelChoice.of(checked);
        installation.checkTranslator(choice);
        return choice;
    }

    CheckedJob check(JobPlan plan, Map<String, String> given) {
        checkLength(given);
        Map<String, String> parameters = plan.definition().check(given);
        Map<String, String> checked = new LinkedHashMap<>();
        Map<String, Map<String, String>> inputs = new LinkedHashMap<>();
        PathRoles paths = new PathRoles();
        for (JobPlan.Step step : plan.steps()) {
            Set<Path> writtenEarlier = paths.written();
            Map<String, String> stepInputs = new HashMap<>();
            for (JobPlan.Input input : step.inputs()) {
                input.value(parameters).ifPresent(value -> {
                    String name =
                            input.parameter() != null ? input.parameter() : input.name() + " in the step " + step.id();
                    String usual =
                            JobDefinition.blaming(name, () -> values.check(input.declared(), value, writtenEarlier));
                    if (input.parameter() != null
                            && !checked.computeIfAbsent(name, unused -> usual).equals(usual)) {
                        throw new BadInputException(
                                "bad-job",
                                "The job uses " + name
                                        + " for inputs of different kinds. Give each its own parameter.");
                    }
                    stepInputs.put(input.name(), usual);
                });
            }
            paths.add(step, stepInputs);
            StepChecks.check(stepInputs, writtenEarlier, installation);
            inputs.put(step.id(), stepInputs);
        }
        checkLength(checked);
        return new CheckedJob(plan, checked, inputs);
    }

    /** The files and folders that an execution with these checked parameters writes. */
    List<Path> outputs(String job, Map<String, String> parameters) {
        return inputsOf(job, parameters, Parameter::namesOutput)
                .map(installation.roots()::locate)
                .toList();
    }

    List<String> stores(String job, Map<String, String> parameters) {
        return inputsOf(job, parameters, input -> input.kind() == Parameter.Kind.STORE)
                .toList();
    }

    private Stream<String> inputsOf(String job, Map<String, String> parameters, Predicate<Parameter> wanted) {
        return installation.catalog().find(job).stream()
                .flatMap(plan -> plan.steps().stream())
                .flatMap(step -> step.inputs().stream())
                .filter(input -> wanted.test(input.declared()))
                .flatMap(input -> input.value(parameters).stream());
    }

    private static void checkLength(Map<String, String> parameters) {
        long length = parameters.entrySet().stream()
                .mapToLong(entry -> entry.getKey().length() + entry.getValue().length() + 5L)
                .sum();
        if (length > LONGEST) {
            throw new BadInputException(
                    "bad-parameter",
                    "The parameters are over " + LONGEST + " characters in all. Put a prompt in a file.");
        }
    }
}
