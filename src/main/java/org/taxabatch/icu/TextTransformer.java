package org.taxabatch.icu;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies one chain of ICU operations to batches of texts, here or in an ICU service. */
public interface TextTransformer {
    /**
     * What became of one text.
     *
     * @param text the result; the original after a failure; null for null
     */
    record Result(@Nullable String text, @Nullable Failure failure) {
        static Result of(@Nullable String text) {
            return new Result(text, null);
        }
    }

    /**
     * Why a text was left as it was.
     *
     * @param cause {@code transform-refused} if the text is at fault, {@code icu-service-failed} if the service is
     */
    record Failure(String cause, String detail) {
        static final String REFUSED = "transform-refused";
        static final String SERVICE_FAILED = "icu-service-failed";
    }

    /** How many texts to hand over at a time. */
    int batchSize();

    /** Whether several threads may each transform a batch at once. */
    boolean isConcurrent();

    /** One result for each text, in order. */
    List<Result> transform(List<? extends @Nullable String> texts);
}
