package org.taxabatch.batch.export;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.Decider;
import jakarta.batch.runtime.StepExecution;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;

/** Lets a job end with the store when it has no output to write. */
@Named
@Dependent
public class OutputDecider implements Decider {
    private final @Nullable String output;

    @Inject
    OutputDecider(@BatchProperty(name = "output") @Nullable String output) {
        this.output = output;
    }

    @Override
    public String decide(StepExecution[] steps) {
        return output == null ? "NO_OUTPUT" : "EXPORT";
    }
}
