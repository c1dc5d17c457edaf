package org.taxabatch.execution;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Statuses;

/**
 * One attempt at a job.
 *
 * @param instance the same for an execution and its restarts
 * @param failure why it failed
 * @param restartedAs the later execution that took over
 * @param steps the steps so far, with those that earlier attempts completed
 * @param outputs what its steps have written
 * @param problems how many items gave no clean result, by cause, over all attempts
 */
public record Execution(
        long id,
        long instance,
        String job,
        String status,
        @Nullable String failure,
        Map<String, String> parameters,
        @Nullable String user,
        Instant created,
        @Nullable Instant started,
        @Nullable Instant ended,
        @Nullable Long restartedAs,
        List<Step> steps,
        Map<String, Long> problems,
        List<Outputs.Output> outputs) {
    /**
     * A step's state.
     *
     * @param rate items a second
     * @param metrics Jakarta Batch's counts for this attempt
     * @param summary what the step found, over all attempts
     */
    public record Step(
            String name,
            String status,
            long execution,
            @Nullable Long done,
            @Nullable Long total,
            @Nullable Double rate,
            @Nullable Long secondsLeft,
            Map<String, Long> metrics,
            Map<String, Object> summary) {}

    public boolean unfinished() {
        return Statuses.UNFINISHED.contains(status);
    }
}
