package org.taxabatch.llm;

import java.util.concurrent.atomic.LongAdder;

/** The running totals behind {@link Counters}. */
public final class Meter {
    final LongAdder requests = new LongAdder();
    final LongAdder reused = new LongAdder();
    final LongAdder promptTokens = new LongAdder();
    final LongAdder prefilledTokens = new LongAdder();
    final LongAdder generatedTokens = new LongAdder();
    final LongAdder steps = new LongAdder();
    final LongAdder stepRows = new LongAdder();
    final LongAdder stepSlots = new LongAdder();
    public final LongAdder runtimeNanos = new LongAdder();
    final LongAdder busyNanos = new LongAdder();

    Counters read() {
        return new Counters(
                requests.sum(),
                reused.sum(),
                promptTokens.sum(),
                prefilledTokens.sum(),
                generatedTokens.sum(),
                steps.sum(),
                stepRows.sum(),
                stepSlots.sum(),
                runtimeNanos.sum(),
                busyNanos.sum());
    }
}
