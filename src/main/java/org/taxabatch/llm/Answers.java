package org.taxabatch.llm;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation.Ending;

/** Hands results to those who wait for them. Identical requests share one sequence, and recent answers are kept. */
final class Answers implements AutoCloseable {
    private static final int KEPT_BYTES = 8 << 20;

    private record Pending(Sequence sequence, List<CompletableFuture<Generation>> waiting) {}

    private final Map<Request, Pending> pending = new HashMap<>();
    private final Cache<Request, Generation> recent = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(KEPT_BYTES)
            .weigher(Answers::bytes)
            .build();
    // Callers' continuations run here, so that they never hold up a replica.
    private final ExecutorService delivery = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "decoder-delivery");
        thread.setDaemon(true);
        return thread;
    });
    private final Consumer<Sequence> scheduler;
    private final Meter meter;
    private boolean closed;

    Answers(Consumer<Sequence> scheduler, Meter meter) {
        this.scheduler = scheduler;
        this.meter = meter;
    }

    private static int bytes(Request request, Generation answer) {
        return 400
                + 4 * request.text().length()
                + 24 * answer.generatedTokens()
                + 250 * answer.values().size();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stages only pass an outcome on.
    CompletableFuture<Generation> submit(Request request, Supplier<Sequence> prepare) {
        meter.requests.increment();
        Generation known = recent.getIfPresent(request);
        if (known != null) {
            meter.reused.increment();
            return CompletableFuture.completedFuture(known);
        }
        Pending fresh = new Pending(prepare.get(), new ArrayList<>(1));
        CompletableFuture<Generation> answer = new CompletableFuture<>();
        Pending joined = join(request, fresh, answer);
        answer.whenComplete((result, failure) -> leave(request, joined, answer));
        return answer;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private synchronized Pending join(Request request, Pending fresh, CompletableFuture<Generation> answer) {
        if (closed) {
            throw new IllegalStateException("The model has been closed.");
        }
        Pending earlier = pending.putIfAbsent(request, fresh);
        if (earlier != null) {
            meter.reused.increment();
            earlier.waiting().add(answer);
            return earlier;
        }
        fresh.waiting().add(answer);
        fresh.sequence()
                .ending()
                .whenCompleteAsync((ending, failure) -> deliver(request, fresh, ending, failure), delivery);
        scheduler.accept(fresh.sequence());
        return fresh;
    }

    @SuppressWarnings("CollectionUndefinedEquality") // A future is meant by its identity.
    private synchronized void leave(Request request, Pending shared, CompletableFuture<Generation> answer) {
        if (shared.waiting().remove(answer) && shared.waiting().isEmpty()) {
            pending.remove(request, shared);
            shared.sequence().ending().cancel(false);
        }
    }

    private void deliver(Request request, Pending done, @Nullable Ending ending, @Nullable Throwable failure) {
        if (ending == null) {
            take(request, done).forEach(answer -> answer.completeExceptionally(failure));
            return;
        }
        try {
            Generation result = done.sequence().result(ending);
            if (ending != Ending.TIME_LIMIT) {
                recent.put(request, result);
            }
            take(request, done).forEach(answer -> answer.complete(result));
        } catch (RuntimeException | Error e) {
            deliver(request, done, null, e);
        }
    }

    private synchronized List<CompletableFuture<Generation>> take(Request request, Pending done) {
        pending.remove(request, done);
        List<CompletableFuture<Generation>> waiting = List.copyOf(done.waiting());
        done.waiting().clear();
        return waiting;
    }

    void forget() {
        recent.invalidateAll();
    }

    @Override
    public void close() {
        List<CompletableFuture<Generation>> waiting = new ArrayList<>();
        synchronized (this) {
            closed = true;
            pending.values().forEach(each -> waiting.addAll(each.waiting()));
        }
        waiting.forEach(answer -> answer.cancel(false));
        delivery.shutdown();
        recent.invalidateAll();
    }
}
