package org.taxabatch.launch;

import jakarta.batch.operations.BatchRuntimeException;
import jakarta.batch.operations.JobExecutionNotRunningException;
import jakarta.batch.operations.JobOperator;
import jakarta.batch.runtime.BatchStatus;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jberet.creation.ArchiveXmlLoader;
import org.jberet.job.model.Job;
import org.jberet.job.model.JobElement;
import org.jberet.job.model.Step;
import org.jberet.operations.AbstractJobOperator;
import org.jberet.operations.JobOperatorImpl;
import org.jberet.repository.ApplicationAndJobName;
import org.jberet.runtime.JobExecutionImpl;
import org.jberet.spi.BatchEnvironment;
import org.jberet.spi.JobOperatorContext;
import org.jberet.spi.JobTask;
import org.taxabatch.catalog.Statuses;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.FailureText;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.installation.Settings;

/** Has JBeret run checked jobs, and sees to it that an execution ends when its thread does. */
@OnePerServer
public class BatchEngine {
    private static final Logger LOG = Logger.getLogger(BatchEngine.class.getName());
    /** The size of the batch thread pool in server.cli. */
    private static final int MOST_THREADS = 256;

    private final BatchEnvironment server =
            ((AbstractJobOperator) JobOperatorContext.getJobOperatorContext().getJobOperator()).getBatchEnvironment();
    private final JobOperator operator = new JobOperatorImpl(server);
    private final Map<Long, String> unrecordedFailures = new ConcurrentHashMap<>();
    private final Executions executions;
    private final CoordinatorLock lock;
    private final Aftermath aftermath;
    private final JobQueue queue;

    @Inject
    BatchEngine(Executions executions, CoordinatorLock lock, Aftermath aftermath, Settings settings) {
        this.executions = executions;
        this.lock = lock;
        this.aftermath = aftermath;
        queue = new JobQueue(Math.min(MOST_THREADS, settings.number("TAXABATCH_JOB_THREADS", 8)), this::submit);
    }

    long start(CheckedJob job, Properties parameters) {
        return launch(job, (launcher, model) -> launcher.start(model, parameters));
    }

    long restart(long execution, CheckedJob job, Properties parameters) {
        return launch(job, (launcher, model) -> {
            // JBeret would use the job's file as it was at the first start, if it still had that in memory.
            inMemory(execution).getJobInstance().setUnsubstitutedJob(model);
            server.getJobRepository()
                    .addJob(new ApplicationAndJobName(server.getApplicationName(), model.getId()), model);
            return launcher.restart(execution, parameters);
        });
    }

    private long launch(CheckedJob job, BiFunction<JobOperatorImpl, Job, Long> action) {
        LaunchEnvironment environment = new LaunchEnvironment(server, job.plan());
        long id;
        // So that failUnattended does not see the execution before it is in the queue.
        synchronized (this) {
            try {
                id = action.apply(new JobOperatorImpl(environment), model(job, environment));
                JobExecutionImpl execution = inMemory(id);
                queue.add(new JobQueue.Entry(id, () -> run(execution, environment.task()), execution::isStopRequested));
            } catch (BatchRuntimeException e) {
                throw new IllegalStateException(FailureText.of(e), e);
            }
        }
        queue.advance();
        return id;
    }

    private Job model(CheckedJob job, LaunchEnvironment environment) {
        Job model = ArchiveXmlLoader.loadJobXml(
                job.plan().name() + ".xml", server.getClassLoader(), new ArrayList<>(), environment);
        // The name of the file is of no use to a restart, and JBeret would store it among the parameters.
        model.setJobXmlName(null);
        for (JobElement element : model.getJobElements()) {
            if (element instanceof Step step) {
                step.getProperties().getNameValues().putAll(job.fixedInputs(step.getId()));
            }
        }
        return model;
    }

    private void run(JobExecutionImpl execution, Runnable task) {
        try {
            task.run();
            aftermath.ended(execution.getExecutionId());
        } catch (RuntimeException | Error e) {
            LOG.log(Level.WARNING, "The end of execution " + execution.getExecutionId() + " was not recorded", e);
            // If a step had failed already, that is the first cause.
            String earlier = execution.getExitStatus();
            unrecordedFailures.put(
                    execution.getExecutionId(),
                    earlier == null || Statuses.ALL.contains(earlier) ? FailureText.of(e) : earlier);
        }
    }

    /** Asks a job of this server to stop. One that is still waiting ends at once. */
    void stop(long execution) {
        try {
            operator.stop(execution);
        } catch (JobExecutionNotRunningException e) {
            LOG.log(Level.FINE, "It has ended meanwhile", e);
        }
        queue.advance();
    }

    void abandon(long execution) {
        operator.abandon(execution);
    }

    /** Asks all the jobs of this server to stop, and says whether there were any. */
    public boolean stopAll() {
        List<Long> all = queue.all();
        all.forEach(this::stop);
        return !all.isEmpty();
    }

    public boolean isIdle() {
        return queue.all().isEmpty();
    }

    /** Fails this server's executions that no thread attends to, as when the job repository was full at their end. */
    public synchronized void failUnattended() {
        List<Long> attended = queue.all();
        for (Executions.Row row : executions.unfinished()) {
            if (lock.covers(row.arguments()) && !attended.contains(row.id())) {
                JobExecutionImpl execution = inMemory(row.id());
                String cause = unrecordedFailures.getOrDefault(
                        row.id(), "Its thread ended early. The server's log has the cause.");
                execution.setBatchStatus(BatchStatus.FAILED);
                execution.setExitStatus(FailureText.asExitStatus(cause));
                server.getJobRepository().updateJobExecution(execution, true, false);
            }
        }
        unrecordedFailures.keySet().retainAll(attended);
    }

    private JobExecutionImpl inMemory(long execution) {
        return (JobExecutionImpl) operator.getJobExecution(execution);
    }

    private void submit(Runnable work) {
        server.submitTask(new JobTask() {
            @Override
            public int getRequiredRemainingPermits() {
                return 0;
            }

            @Override
            public void run() {
                work.run();
            }
        });
    }
}
