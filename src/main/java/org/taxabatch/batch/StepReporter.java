package org.taxabatch.batch;

import static java.util.Objects.requireNonNullElse;

import jakarta.batch.api.listener.AbstractStepListener;
import jakarta.batch.operations.BatchRuntimeException;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.nio.file.FileSystemException;
import java.util.concurrent.ExecutionException;

/** Logs how each step ended, and makes a failure's cause the job's exit status. */
@Named
@Dependent
public class StepReporter extends AbstractStepListener {
    private static final int LONGEST_EXIT_STATUS = 500;

    private final Run run;
    private final JobContext job;
    private final StepContext step;

    @Inject
    StepReporter(Run run, JobContext job, StepContext step) {
        this.run = run;
        this.job = job;
        this.step = step;
    }

    @Override
    public void afterStep() {
        Exception failure = step.getException();
        if (failure != null) {
            String cause = describe(failure);
            job.setExitStatus(cause.substring(0, Math.min(cause.length(), LONGEST_EXIT_STATUS)));
            run.log("Failed. " + cause);
        } else {
            String summary = run.tally().toString();
            run.log((step.getBatchStatus() == BatchStatus.STOPPED ? "Stopped" : "Done")
                    + (summary.isEmpty() ? "." : ": " + summary + "."));
        }
    }

    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null
                && (failure instanceof BatchRuntimeException
                        || failure instanceof ExecutionException
                        || cause.toString().equals(failure.getMessage()))) {
            return describe(cause);
        }
        // The message of these is a bare path or size.
        boolean terse = failure instanceof Error || failure instanceof FileSystemException;
        return terse ? failure.toString() : requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
