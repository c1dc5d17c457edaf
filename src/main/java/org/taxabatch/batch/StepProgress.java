package org.taxabatch.batch;

import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Plurals;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Journal;
import org.taxabatch.execution.Metrics;
import org.taxabatch.taxon.Problem;

/** How far a running step has come, and what it tells its operator. A chunk that fails takes it along unsaved. */
public final class StepProgress {
    private final JobContext job;
    private final StepContext step;
    private final Journal journal;
    private final Metrics metrics;
    private final CoordinatorLock lock;
    private final Properties properties;
    private final List<Problem> unsaved = new ArrayList<>();
    private Checkpoint start = Checkpoint.START;
    private Tally tally = new Tally(start.tally());
    private @Nullable String key;
    private long done;
    private long failed;
    private long total;
    private long reported;
    private long startedAt = System.nanoTime();
    private boolean exhausted;

    StepProgress(JobContext job, StepContext step, Journal journal, Metrics metrics, CoordinatorLock lock) {
        this.job = job;
        this.step = step;
        this.journal = journal;
        this.metrics = metrics;
        this.lock = lock;
        properties = step.getProperties();
    }

    /** Names the job instance through all its restarts, also to other servers. */
    public String run() {
        return properties.getProperty("run");
    }

    public long instance() {
        return job.getInstanceId();
    }

    public boolean isStopping() {
        return job.getBatchStatus() == BatchStatus.STOPPING;
    }

    /** Throws if another server may have taken the job over. To be called before each write, and during a wait. */
    public void requireLock() {
        lock.require(properties.getProperty("node"));
    }

    public void log(String message) {
        journal.log(job.getExecutionId(), step.getStepName() + ": " + message);
    }

    public Tally tally() {
        return tally;
    }

    /** Records a problem of an item, or of a part of one. */
    public void problem(Problem problem) {
        unsaved.add(problem);
    }

    /** Counts an item that gave no result at all, once. A step whose items all fail, fails. */
    public void countFailure() {
        failed++;
    }

    /** Records the problem of an item that gave no result at all. */
    public void failure(Problem problem) {
        problem(problem);
        countFailure();
    }

    /** Where this attempt began. */
    public Checkpoint start() {
        return start;
    }

    public void resume(Checkpoint checkpoint) {
        start = checkpoint;
        key = checkpoint.key();
        done = checkpoint.done();
        failed = checkpoint.failed();
        reported = done;
        tally = new Tally(checkpoint.tally());
    }

    /** Forgets the earlier attempts, with their problems. Only before the first item is read. */
    public void beginAnew() {
        journal.forgetProblems(instance(), step.getStepName());
        resume(Checkpoint.START);
    }

    /** Starts the clock for a step with this many items in all. */
    public void begin(long items) {
        total = items;
        startedAt = System.nanoTime();
        if (done > 0) {
            log("Going on from the checkpoint, at " + done + " of " + total + ".");
        }
        report();
    }

    public void advance(String itemKey) {
        key = itemKey;
        done++;
    }

    /** Notes that the last item has been read. */
    public void exhaust() {
        exhausted = true;
        total = done;
    }

    /** Whether all is read and written, so that the output may appear. Throws if every item failed. */
    public boolean isComplete() {
        // JBeret closes the artifacts after a failure too, maybe that of the very last write.
        if (!exhausted || step.getException() != null) {
            return false;
        }
        if (checkpoint().allFailed()) {
            exhausted = false;
            throw new IllegalStateException((done == 1 ? "The only item" : "All " + done + " items") + " of the step \""
                    + step.getStepName() + "\" failed. " + journal.sampleProblem(instance(), step.getStepName()));
        }
        return true;
    }

    /** Saves the progress, and the problems met since the last report. Throws if those are too many by now. */
    public void report() {
        requireLock();
        journal.record(instance(), step.getStepName(), unsaved);
        unsaved.forEach(problem -> metrics.problem(job.getJobName(), problem.cause()));
        unsaved.clear();
        metrics.items(job.getJobName(), step.getStepName(), done - reported);
        reported = done;
        double rate = (double) (done - start.done()) * 1e9 / (double) Math.max(1, System.nanoTime() - startedAt);
        journal.progress(job.getExecutionId(), step.getStepName(), done, Math.max(total, done), rate, tally.shown());
        requireFewProblems();
    }

    private void requireFewProblems() {
        String most = properties.getProperty("maxProblems", "");
        if (!most.isEmpty()) {
            long count = journal.countProblems(instance()).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            if (count > Long.parseLong(most)) {
                throw new IllegalStateException(
                        "The job has " + Plurals.counted(count, "problems") + ", and maxProblems is " + most
                                + ". Mend them and start a new job, or restart this one with a higher maxProblems.");
            }
        }
    }

    /** Notes the file or folder that the step has written. */
    public void published(Path output) {
        journal.outputs().record(instance(), step.getStepName(), output);
    }

    Checkpoint checkpoint() {
        return new Checkpoint(key, done, failed, tally.saved(), null);
    }
}
