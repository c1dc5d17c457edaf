package org.taxabatch.llm;

import java.time.Duration;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.grammar.Grammar;

/**
 * One generation. The model reads one user message: the instruction, a blank line and the text.
 *
 * @param instruction empty for none
 * @param timeLimit counts from when the request takes a slot, not while it waits for one
 */
public record Request(String instruction, String text, Grammar grammar, int maxNewTokens, Duration timeLimit) {
    public Request {
        if (maxNewTokens < 1) {
            throw new BadInputException("bad-parameter", "maxNewTokens is " + maxNewTokens + ". Give 1 or more.");
        }
        if (timeLimit.isNegative()) {
            throw new BadInputException("bad-parameter", "The time limit is " + timeLimit + ". Give a positive one.");
        }
    }
}
