package org.taxabatch.translate;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Translation;

/** Passes drafts to a generator and back, on a thread of its own, so that neither caller nor model waits for it. */
public final class SegmentingTranslator implements Translator {
    static final int MAX_CHARACTERS = 100_000;

    private final Generator generator;
    private final Plan plan;
    private final Recipe recipe;
    private final RequestPlanner requests;
    private final Set<Work> pending = ConcurrentHashMap.newKeySet();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread made = new Thread(task, "translator");
        made.setDaemon(true);
        return made;
    });

    public SegmentingTranslator(Generator generator, Plan plan, Recipe recipe) {
        this.generator = generator;
        this.plan = plan;
        this.recipe = recipe;
        requests = new RequestPlanner(generator, plan);
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public String summary() {
        return "Model " + recipe.model() + " on " + generator.place() + ", " + generator.slots()
                + " segments at a time";
    }

    @Override
    public int capacity() {
        return 3 * generator.slots();
    }

    @Override
    public CompletableFuture<Translation> submit(String description) {
        if (description.length() > MAX_CHARACTERS) {
            return CompletableFuture.completedFuture(Translation.failed(
                    description,
                    recipe,
                    new Reason(
                            "too-long",
                            "The description has " + description.length() + " characters, and the limit is "
                                    + MAX_CHARACTERS + ". Split it into treatments.")));
        }
        Work work = new Work();
        pending.add(work);
        work.run(() -> work.begin(description));
        return work;
    }

    @Override
    public void forgetAnswers() {
        generator.forgetAnswers();
    }

    @Override
    public void close() {
        thread.shutdown();
        pending.forEach(work -> work.cancel(false));
        generator.close();
    }

    private final class Work extends CompletableFuture<Translation> {
        private volatile @Nullable CompletableFuture<Generation> asked;

        void begin(String description) {
            Draft draft;
            try {
                draft = new Draft(description, plan, requests);
            } catch (BadInputException e) {
                complete(Translation.failed(description, recipe, new Reason("clean-up", e.getMessage())));
                return;
            }
            advance(draft);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The callback passes on every outcome.
        private void advance(Draft draft) {
            Optional<Request> request = draft.next();
            if (request.isEmpty()) {
                complete(draft.finish(recipe));
                return;
            }
            CompletableFuture<Generation> answer = generator.submit(request.get());
            asked = answer;
            if (isCancelled()) {
                answer.cancel(false);
            }
            answer.whenComplete((generation, failure) -> run(() -> {
                if (failure == null) {
                    draft.accept(generation);
                    advance(draft);
                } else {
                    completeExceptionally(failure);
                }
            }));
        }

        void run(Runnable step) {
            try {
                thread.execute(() -> {
                    try {
                        if (!isDone()) {
                            step.run();
                        }
                    } catch (RuntimeException | Error e) {
                        completeExceptionally(e);
                    }
                    if (isDone()) {
                        pending.remove(this);
                    }
                });
            } catch (RejectedExecutionException closed) {
                cancel(false);
            }
        }

        @Override
        public boolean cancel(boolean interrupt) {
            boolean cancelled = super.cancel(interrupt);
            pending.remove(this);
            CompletableFuture<Generation> answer = asked;
            if (answer != null) {
                answer.cancel(false);
            }
            return cancelled;
        }
    }
}
