package org.taxabatch.llm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model wrote.
 *
 * @param text as written
 * @param values every value that was written to its end, in order
 */
public record Generation(String text, List<Value> values, Ending ending, int promptTokens, List<Integer> tokens) {
    public enum Ending {
        COMPLETE,
        /** Also when the model went round in circles, and was stopped before the limit. */
        TOKEN_LIMIT,
        TIME_LIMIT,
        /** The prompt, or the prompt and the answer, did not fit in the context. */
        CONTEXT_FULL
    }

    /**
     * A string of the answer.
     *
     * @param path the keys from the top of the object
     * @param text with each run of white space as one space
     * @param start where it begins in the grammar's text, in chars; -1 under a free grammar
     * @param end exclusive; -1 under a free grammar
     * @param confidence the probability that the model gave to the value and its keys, to two decimals; null where a
     *     back end does not say
     */
    public record Value(
            List<String> path,
            String text,
            int start,
            int end,
            @Nullable Double confidence) {
        public Value(List<String> path, String text, int start, int end) {
            this(path, text, start, end, null);
        }
    }

    public int generatedTokens() {
        return tokens.size();
    }
}
