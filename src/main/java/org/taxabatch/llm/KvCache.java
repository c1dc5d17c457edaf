package org.taxabatch.llm;

/** Runs a model on sequences whose keys and values it keeps, one sequence a slot. Used by one thread. */
interface KvCache extends AutoCloseable {
    /** The most tokens in one {@link #feed}: bounds the activations, and the wait for a cancellation. */
    int MAX_FEED = 256;

    int slots();

    /** The most tokens of a draft. */
    int MAX_DRAFT = 6;

    /** Whether a feed can score more than its last token. */
    default boolean checksDrafts() {
        return false;
    }

    /** Whether {@link #share} may be called. */
    default boolean sharesPrefix() {
        return false;
    }

    /** Makes every slot hold these first tokens and nothing else. Until the next call none may be rewound into them. */
    default void share(int[] tokens, int length) {
        throw new IllegalStateException("This graph has no shared prefix.");
    }

    /** Puts {@code tokens[from..to)} at those positions of a slot, which forgets what it held from there on. */
    void feed(int slot, int[] tokens, int from, int to, int scored);

    /** Gives each of the first slots one more token. */
    void step(int rows, int[] tokens, int[] positions);

    /** The scores for the next token: after a step by slot, after a feed by its last {@code scored} tokens. */
    void readLogits(int row, float[] logits);

    void copy(int fromSlot, int toSlot);

    @Override
    void close();
}
