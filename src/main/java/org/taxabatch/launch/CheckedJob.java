package org.taxabatch.launch;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.taxabatch.catalog.JobPlan;

/**
 * A job with values that have passed the checks. Paths are the places that they lead to.
 *
 * @param inputs the values of each step's inputs, by its id
 */
record CheckedJob(JobPlan plan, Map<String, String> parameters, Map<String, Map<String, String>> inputs) {
    /** The inputs of a step whose values stand in the job's file. */
    Map<String, String> fixedInputs(String step) {
        Map<String, String> fixed = new HashMap<>(requireNonNull(inputs.get(step)));
        plan.steps().stream()
                .filter(each -> each.id().equals(step))
                .flatMap(each -> each.inputs().stream())
                .filter(input -> input.parameter() != null)
                .forEach(input -> fixed.remove(input.name()));
        return fixed;
    }
}
