package org.taxabatch.llm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.function.IntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.grammar.TokenChooser;
import org.taxabatch.llm.onnx.KvCache;
import org.taxabatch.llm.onnx.RuntimeFailure;

/**
 * Continuous batching on one copy of a model. The sequences under way fill the first slots: a finished one's slot goes
 * to the next in the queue, or else to the last in the batch, so that no step computes an idle row.
 */
final class Replica implements Runnable {
    private static final Logger LOG = Logger.getLogger(Replica.class.getName());
    /** The fewest tokens for which copying a slot is cheaper than computing them again. */
    private static final int WORTH_A_COPY = 48;

    private final BlockingDeque<Sequence> queue;
    private final IntFunction<KvCache> caches;
    private final TokenChooser vocabulary;
    private final Set<Integer> endTokens;
    private final Meter meter;
    private final float[] logits;
    private final List<Sequence> batch = new ArrayList<>();
    /** By slot: the tokens whose keys and values it holds, as far as its length. */
    private final int[][] held;

    private final int[] lengths;
    private final int[] nextTokens;
    private @Nullable KvCache cache;
    /** The tokens that the cache shares between its slots, once it does. */
    private int @Nullable [] prefix;

    private volatile int slots;
    private volatile boolean stopped;

    Replica(
            BlockingDeque<Sequence> queue,
            IntFunction<KvCache> caches,
            int slots,
            TokenChooser vocabulary,
            int logitCount,
            Set<Integer> endTokens,
            Meter meter) {
        this.queue = queue;
        this.caches = caches;
        this.slots = slots;
        this.vocabulary = vocabulary;
        this.endTokens = endTokens;
        this.meter = meter;
        logits = new float[logitCount];
        int opened = cache().slots();
        held = new int[opened][0];
        lengths = new int[opened];
        nextTokens = new int[opened];
    }

    int slots() {
        return slots;
    }

    /** Its thread must then be interrupted. */
    void stop() {
        stopped = true;
    }

    @Override
    public void run() {
        try {
            while (!stopped) {
                batch.add(queue.take());
                work();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } finally {
            dropCache();
        }
    }

    private void work() {
        long since = System.nanoTime();
        try {
            prefill(0);
            while (!stopped && refill()) {
                step();
                long now = System.nanoTime();
                meter.busyNanos.add(now - since);
                since = now;
            }
        } catch (RuntimeException | Error failure) {
            recover(failure);
        }
        batch.clear();
        meter.busyNanos.add(System.nanoTime() - since);
    }

    /** Gives each slot to an unfinished sequence as far as there are any, and says whether there are. */
    private boolean refill() {
        for (int slot = 0; slot < slots && !stopped; ) {
            if (slot < batch.size() && !batch.get(slot).isOver()) {
                slot++;
                continue;
            }
            Sequence next = nextThatFits();
            if (next != null) {
                if (slot == batch.size()) {
                    batch.add(next);
                }
                batch.set(slot, next);
                prefill(slot);
            } else if (slot < batch.size()) {
                closeGap(slot);
            } else {
                break;
            }
        }
        return !batch.isEmpty() && !stopped;
    }

    /** The rows of a batch that shares its prefix have one instruction: another waits until the batch has ended. */
    private @Nullable Sequence nextThatFits() {
        Sequence next = queue.poll();
        if (next != null
                && prefix != null
                && !next.hasPrefix(prefix)
                && !next.ending().isDone()) {
            queue.addFirst(next);
            return null;
        }
        return next;
    }

    private void closeGap(int slot) {
        int last = batch.size() - 1;
        if (last > slot && !batch.get(last).isOver()) {
            copy(last, slot);
            batch.set(slot, batch.get(last));
        }
        batch.remove(last);
    }

    private void prefill(int slot) {
        Sequence sequence = batch.get(slot);
        if (sequence.ending().isDone()) {
            return;
        }
        if (cache().sharesPrefix() && (prefix == null || !sequence.hasPrefix(prefix))) {
            share(Arrays.copyOf(sequence.tokens(), sequence.prefixLength()));
        }
        sequence.start();
        meter.promptTokens.add(sequence.length());
        int source = slot;
        for (int other = 0; other < slots && sequence.length() > WORTH_A_COPY; other++) {
            if (shared(other, sequence) >= shared(source, sequence) + WORTH_A_COPY) {
                source = other;
            }
        }
        if (source != slot) {
            copy(source, slot);
        }
        lengths[slot] = shared(slot, sequence);
        held[slot] = sequence.tokens();
        while (lengths[slot] < sequence.length()) {
            if (sequence.isOver()) {
                return;
            }
            int to = KvCache.feedEnd(lengths[slot], sequence.length());
            cache().feed(slot, sequence.tokens(), lengths[slot], to);
            meter.prefilledTokens.add(to - lengths[slot]);
            lengths[slot] = to;
        }
        advance(sequence, 0);
    }

    private void share(int[] tokens) {
        cache().share(tokens);
        meter.prefilledTokens.add(tokens.length);
        Arrays.fill(held, tokens);
        Arrays.fill(lengths, tokens.length);
        prefix = tokens;
    }

    private int shared(int slot, Sequence sequence) {
        return sequence.shared(held[slot], lengths[slot]);
    }

    private void copy(int from, int to) {
        cache().copy(from, to);
        held[to] = held[from];
        lengths[to] = lengths[from];
    }

    private void step() {
        int rows = batch.size();
        meter.steps.increment();
        meter.stepRows.add(rows);
        meter.stepSlots.add(slots);
        for (int slot = 0; slot < rows; slot++) {
            nextTokens[slot] = held[slot][lengths[slot]];
        }
        cache().step(rows, nextTokens, lengths);
        for (int slot = 0; slot < rows; slot++) {
            lengths[slot]++;
            advance(batch.get(slot), slot);
        }
    }

    private void advance(Sequence sequence, int row) {
        cache().readLogits(row, logits);
        meter.generatedTokens.increment();
        sequence.advance(logits, vocabulary, endTokens);
    }

    /** Out of memory, the batch goes back to the queue for a cache of half the size. Anything else fails it. */
    private void recover(Throwable failure) {
        if (stopped) {
            return;
        }
        dropCache();
        Arrays.fill(lengths, 0);
        prefix = null;
        boolean retry = halve(failure);
        while (retry && !batch.isEmpty()) {
            queue.addFirst(batch.remove(batch.size() - 1));
        }
        batch.forEach(sequence -> sequence.ending().completeExceptionally(explain(failure)));
    }

    private boolean halve(Throwable failure) {
        if (!isOutOfMemory(failure) || slots == 1) {
            return false;
        }
        slots = slots / 2;
        LOG.warning(() -> "Out of memory: going on with a batch of " + slots + ".");
        return true;
    }

    private static boolean isOutOfMemory(Throwable failure) {
        return failure instanceof RuntimeFailure runtime && runtime.isOutOfMemory();
    }

    private static IllegalStateException explain(Throwable failure) {
        return new IllegalStateException(
                isOutOfMemory(failure)
                        ? "There is no memory for even one request. Lower maxLength, or use a smaller model."
                        : "The model failed: " + failure.getMessage(),
                failure);
    }

    private KvCache cache() {
        while (cache == null) {
            try {
                cache = caches.apply(slots);
                slots = cache.slots();
            } catch (RuntimeFailure failure) {
                if (!halve(failure)) {
                    throw explain(failure);
                }
            }
        }
        return cache;
    }

    private void dropCache() {
        KvCache dropped = cache;
        cache = null;
        try {
            if (dropped != null) {
                dropped.close();
            }
        } catch (RuntimeFailure failure) {
            // After some errors CUDA refuses every call, and the batch must still hear of the first.
            LOG.log(Level.WARNING, "The cache could not be freed.", failure);
        }
    }
}
