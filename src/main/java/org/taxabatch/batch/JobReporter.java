package org.taxabatch.batch;

import jakarta.batch.api.listener.AbstractJobListener;
import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;
import org.taxabatch.execution.Journal;
import org.taxabatch.execution.Metrics;

/** Logs and counts the start and end of each execution. */
@Named
@Dependent
public class JobReporter extends AbstractJobListener {
    private final JobContext job;
    private final Journal journal;
    private final Metrics metrics;

    @Inject
    JobReporter(JobContext job, Journal journal, Metrics metrics) {
        this.job = job;
        this.journal = journal;
        this.metrics = metrics;
    }

    @Override
    public void beforeJob() {
        journal.log(job.getExecutionId(), job.getJobName() + " started.");
    }

    @Override
    public void afterJob() {
        BatchStatus status = switch (job.getBatchStatus()) {
            case STARTED -> BatchStatus.COMPLETED;
            case STOPPING -> BatchStatus.STOPPED;
            default -> job.getBatchStatus();
        };
        metrics.ended(job.getJobName(), status.name());
        journal.log(job.getExecutionId(), job.getJobName() + " " + status.name().toLowerCase(Locale.ROOT) + ".");
    }
}
