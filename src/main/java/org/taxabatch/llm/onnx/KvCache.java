package org.taxabatch.llm.onnx;

/** Runs a model on sequences whose keys and values it keeps, one sequence a slot. Used by one thread. */
public interface KvCache extends AutoCloseable {
    /** The most tokens in one {@link #feed}: bounds the activations, and the wait for a cancellation. */
    int MAX_FEED = 256;

    /**
     * The fewest tokens in a feed. A run on one token rounds differently from a run on several, int4 kernels magnify
     * that, and a result must not depend on what its slot held before.
     */
    int MIN_FEED = 2;

    /** Where the next feed of a prompt ends. */
    static int feedEnd(int from, int length) {
        return length - from <= MAX_FEED ? length : Math.min(from + MAX_FEED, length - MIN_FEED);
    }

    int slots();

    /** Whether {@link #share} may be called. */
    default boolean sharesPrefix() {
        return false;
    }

    /** Makes every slot hold these first tokens and nothing else. Until the next call none may be rewound into them. */
    default void share(int[] tokens) {
        throw new IllegalStateException("This graph has no shared prefix.");
    }

    /** Puts {@code tokens[from..to)} at those positions of a slot, which forgets what it held from there on. */
    void feed(int slot, int[] tokens, int from, int to);

    /** Gives each of the first slots one more token. */
    void step(int rows, int[] tokens, int[] positions);

    /** The scores for the next token: after a step those of a slot, after a feed those of row 0. */
    void readLogits(int row, float[] logits);

    void copy(int fromSlot, int toSlot);

    @Override
    void close();
}
