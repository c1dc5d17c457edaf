package org.taxabatch.batch;

import jakarta.batch.api.listener.AbstractStepListener;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.taxabatch.execution.FailureText;

/** Logs how each step ended, and makes a failure's cause the job's exit status. */
@Named
@Dependent
public class StepReporter extends AbstractStepListener {
    private final StepProgress progress;
    private final JobContext job;
    private final StepContext step;

    @Inject
    StepReporter(StepProgress progress, JobContext job, StepContext step) {
        this.progress = progress;
        this.job = job;
        this.step = step;
    }

    @Override
    public void afterStep() {
        Exception failure = step.getException();
        if (failure != null) {
            String cause = FailureText.of(failure);
            job.setExitStatus(FailureText.asExitStatus(cause));
            progress.log("Failed. " + cause);
        } else {
            String summary = progress.tally().toString();
            progress.log((step.getBatchStatus() == BatchStatus.STOPPED ? "Stopped" : "Done")
                    + (summary.isEmpty() ? "." : ": " + summary + "."));
        }
    }
}
