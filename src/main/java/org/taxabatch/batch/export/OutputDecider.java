package org.taxabatch.batch.export;

import jakarta.batch.api.Decider;
import jakarta.batch.runtime.StepExecution;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.taxabatch.execution.Executions;

/** Lets the pipeline end with the store when it has no output to write. */
@Named
@Dependent
public class OutputDecider implements Decider {
    private final JobContext job;
    private final Executions executions;

    @Inject
    OutputDecider(JobContext job, Executions executions) {
        this.job = job;
        this.executions = executions;
    }

    @Override
    public String decide(StepExecution[] steps) {
        return executions
                        .row(job.getExecutionId())
                        .orElseThrow()
                        .arguments()
                        .find("output")
                        .isPresent()
                ? "EXPORT"
                : "NO_OUTPUT";
    }
}
