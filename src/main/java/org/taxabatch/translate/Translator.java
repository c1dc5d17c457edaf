package org.taxabatch.translate;

import java.util.concurrent.CompletableFuture;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Translation;

/** Turns descriptions into features, many at a time. Safe across threads. */
public interface Translator extends AutoCloseable {
    Recipe recipe();

    /** One line for the operator: which model, on which device, and why. */
    String summary();

    /** How many descriptions should be pending to keep it busy. */
    int capacity();

    /**
     * Returns at once. A bad description gives a translation that says so; only an outage completes the future
     * exceptionally. Cancelling the future drops the work.
     */
    CompletableFuture<Translation> submit(String description);

    /** Drops the answers that a model in this process has kept for repeated texts, so that it can be timed. */
    default void forgetAnswers() {}

    /** Cancels what is pending. */
    @Override
    void close();
}
