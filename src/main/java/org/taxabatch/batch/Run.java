package org.taxabatch.batch;

import jakarta.batch.runtime.BatchStatus;
import jakarta.batch.runtime.context.JobContext;
import jakarta.batch.runtime.context.StepContext;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.taxabatch.execution.Arguments;
import org.taxabatch.execution.CoordinatorLock;
import org.taxabatch.execution.Executions;
import org.taxabatch.execution.Journal;
import org.taxabatch.execution.Metrics;
import org.taxabatch.installation.Installation;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;
import org.taxabatch.translate.Translator;

/** A batch artifact's view of the execution that it is part of. */
@Dependent
public class Run {
    private final JobContext job;
    private final StepContext step;
    private final Arguments arguments;
    private final Installation installation;
    private final Journal journal;
    private final Metrics metrics;
    private final CoordinatorLock claim;

    @Inject
    Run(
            JobContext job,
            StepContext step,
            Executions executions,
            Installation installation,
            Journal journal,
            Metrics metrics,
            CoordinatorLock claim) {
        this.job = job;
        this.step = step;
        this.arguments = executions.row(job.getExecutionId()).orElseThrow().arguments();
        this.installation = installation;
        this.journal = journal;
        this.metrics = metrics;
        this.claim = claim;
    }

    public Arguments arguments() {
        return arguments;
    }

    public long instance() {
        return job.getInstanceId();
    }

    public boolean isStopping() {
        return job.getBatchStatus() == BatchStatus.STOPPING;
    }

    /** Waits for the present item's result. Empty if the job is stopped first; the checkpoint then stays before it. */
    public <T> Optional<T> await(CompletableFuture<T> result) throws InterruptedException, ExecutionException {
        while (!state().isHalted()) {
            try {
                return Optional.of(result.get(100, TimeUnit.MILLISECONDS));
            } catch (TimeoutException e) {
                if (shouldGiveUp()) {
                    state().halt();
                }
            }
        }
        result.cancel(false);
        return Optional.empty();
    }

    /** Asked now and then during a wait. */
    public boolean shouldGiveUp() {
        requireClaim();
        return isStopping();
    }

    /** Throws if another server may have taken the job over. */
    public void requireClaim() {
        claim.require(arguments);
    }

    boolean hasFailed() {
        return step.getException() != null;
    }

    public Locations locations() {
        return installation.locations(this::isStopping);
    }

    public TaxonStore openStore() {
        return locations().store(arguments.text("store"));
    }

    /** The annotations in {@code folder}, or without one those beside the source's articles. */
    public AnnotationTarget openAnnotations(Optional<String> folder) {
        String source = arguments.text("source");
        boolean oneFile = !Locations.isCouchDb(source) && Files.isRegularFile(Path.of(source));
        return locations()
                .annotations(
                        folder.orElse(oneFile ? String.valueOf(Path.of(source).getParent()) : source));
    }

    public Translator openTranslator() {
        Translator translator = installation.openTranslator(arguments, this::log);
        log(translator.summary());
        return translator;
    }

    public StepState state() {
        if (step.getTransientUserData() == null) {
            step.setTransientUserData(new StepState());
        }
        return (StepState) step.getTransientUserData();
    }

    public Tally tally() {
        return state().tally();
    }

    public void problem(Problem problem) {
        state().problems().add(problem);
    }

    public void log(String message) {
        journal.log(job.getExecutionId(), step.getStepName() + ": " + message);
    }

    /** Saves the problems met since the last report, and the progress. */
    void report(long newItems, long total, double rate) {
        requireClaim();
        StepState state = state();
        journal.record(job.getInstanceId(), step.getStepName(), state.problems());
        state.problems().forEach(problem -> metrics.problem(job.getJobName(), problem.cause()));
        state.problems().clear();
        metrics.items(job.getJobName(), step.getStepName(), newItems);
        journal.progress(
                job.getExecutionId(),
                step.getStepName(),
                state.done(),
                total,
                rate,
                state.tally().shown());
    }
}
