package org.taxabatch.llm;

/**
 * Totals since a decoder was loaded, over all of its replicas.
 *
 * @param reused requests that were answered by an identical one
 * @param promptTokens of the requests that ran
 * @param prefilledTokens those of the prompt tokens that were not in the cache already
 * @param steps runs of the model on the whole batch
 * @param stepRows the sum of the steps' batch sizes
 * @param stepSlots the sum of the slots that the steps could have filled
 * @param runtimeNanos time inside ONNX Runtime
 * @param busyNanos time during which a replica had work
 */
public record Counters(
        long requests,
        long reused,
        long promptTokens,
        long prefilledTokens,
        long generatedTokens,
        long steps,
        long stepRows,
        long stepSlots,
        long runtimeNanos,
        long busyNanos) {
    /** The mean share of the slots in use, from 0 to 1. */
    public double batchFill() {
        return stepSlots == 0 ? 0 : (double) stepRows / stepSlots;
    }
}
