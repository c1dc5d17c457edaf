package org.taxabatch.llm;

/** Runs a model on sequences whose keys and values it keeps, one sequence a slot. Used by one thread. */
interface KvCache extends AutoCloseable {
    /** The most tokens in one {@link #feed}: bounds the activations, and the wait for a cancellation. */
    int MAX_FEED = 256;

    int slots();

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
