package org.taxabatch.translate;

import java.util.concurrent.CompletableFuture;
import org.taxabatch.llm.Generation;
import org.taxabatch.llm.Request;

/**
 * What writes the JSON for one segment.
 */
public interface Generator extends AutoCloseable {
    /** Returns at once. Only an outage completes the future exceptionally; cancelling it drops the work. */
    CompletableFuture<Generation> submit(Request request);

    /** See {@link Translator#forgetAnswers}. */
    default void forgetAnswers() {}

    int countTokens(String text);

    /** The tokens of a prompt without its text. */
    int promptOverhead(String instruction);

    /** The most tokens of a prompt and its answer together. */
    int contextLength();

    /** How many requests can be under way at once. */
    int slots();

    /** Where it runs and why, as in "cpu (no NVIDIA GPU was found)". */
    String place();

    @Override
    void close();
}
