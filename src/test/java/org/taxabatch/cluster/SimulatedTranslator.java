package org.taxabatch.cluster;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.translate.Translator;

/** Stands for a GPU: a number of slots, each of which takes a fixed time for a description and uses no CPU. */
final class SimulatedTranslator implements Translator {
    static final Recipe RECIPE = new Recipe("simulated", "m1", null, "p1");
    private static final Pattern PHRASE = Pattern.compile("[^, ][^,]{0,199}");
    private static final ScheduledExecutorService CLOCK = Threads.single("simulated-clock");

    /** Takes work but never finishes it. */
    static final Duration FOR_EVER = Duration.ofDays(1);

    final AtomicInteger submitted = new AtomicInteger();
    final AtomicInteger mostAtOnce = new AtomicInteger();
    volatile Function<String, Translation> model;

    private final AtomicInteger pending = new AtomicInteger();
    private final Recipe recipe;
    private final long latency;
    private final long[] freeAt;
    private int next;

    SimulatedTranslator(Recipe recipe, int slots, Duration latency) {
        this.recipe = recipe;
        this.latency = latency.toNanos();
        freeAt = new long[slots];
        Arrays.fill(freeAt, System.nanoTime());
        model = description -> translation(description, recipe);
    }

    /** Each phrase between commas becomes a value. */
    static Translation translation(String description, Recipe recipe) {
        List<Trait> traits = PHRASE.matcher(description)
                .results()
                .map(phrase -> new Trait(
                        List.of("pileus", "other"), phrase.group(), new Span(phrase.start(), phrase.end()), 0.87))
                .toList();
        return new Translation(new Features(traits), Status.OK, null, List.of(), recipe, Sha256.hex(description));
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public String summary() {
        return "A simulated model";
    }

    /** As the real one has. */
    @Override
    public int capacity() {
        return 3 * freeAt.length;
    }

    @Override
    public synchronized CompletableFuture<Translation> submit(String description) {
        submitted.incrementAndGet();
        mostAtOnce.accumulateAndGet(pending.incrementAndGet(), Math::max);
        long now = System.nanoTime();
        next = (next + 1) % freeAt.length;
        long wait = Math.max(0, freeAt[next] - now) + latency;
        freeAt[next] = now + wait;
        return CompletableFuture.supplyAsync(
                () -> {
                    pending.decrementAndGet();
                    return model.apply(description);
                },
                task -> {
                    var unused = CLOCK.schedule(task, wait, TimeUnit.NANOSECONDS);
                });
    }

    @Override
    public void close() {}
}
