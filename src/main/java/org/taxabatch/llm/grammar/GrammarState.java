package org.taxabatch.llm.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.llm.Generation;

/**
 * Follows an answer through its grammar, a byte at a time. A byte is accepted only if the answer can still be finished
 * after it, so there is no dead end.
 */
public abstract sealed class GrammarState permits CopyingState, JsonState, GrammarState.AnyText {
    final Transcript transcript = new Transcript();

    public static GrammarState of(Grammar grammar) {
        return switch (grammar.mode()) {
            case ORDERED -> new CopyingState(grammar.text(), grammar.leafKeys());
            case FREE -> new JsonState();
            case NONE -> new AnyText();
        };
    }

    /** Whether the answer is closed. */
    public abstract boolean isDone();

    /** Whether the model may finish here with its end token. */
    public boolean mayEnd() {
        return false;
    }

    /** Whether the model repeats itself so that the rest of its answer is not worth waiting for. */
    public boolean isGoingInCircles() {
        return false;
    }

    /** The finished values; with confidences, if there is a likelihood that has followed the same tokens. */
    public abstract List<Generation.Value> values(@Nullable Likelihood likelihood);

    /** Moves on by one byte if the grammar allows it. The byte is not yet in the transcript. */
    abstract boolean accept(byte unit);

    /** Saves all that {@link #accept} may change, beside the transcript. */
    abstract void mark();

    abstract void reset();

    public final String text() {
        return transcript.text();
    }

    /** How many of the token's first bytes would be accepted. Changes nothing. */
    final int accepted(byte[] token) {
        mark();
        int length = transcript.length();
        int count = transcript.count();
        int accepted = feed(token);
        reset();
        transcript.truncate(length, count);
        return accepted;
    }

    public void write(byte[] token) {
        if (feed(token) < token.length) {
            throw new IllegalStateException("The grammar refused a token after " + text());
        }
    }

    /** Takes bytes up to the first that is refused, and says how many. */
    final int feed(byte[] bytes) {
        int index = 0;
        while (index < bytes.length && accept(bytes[index])) {
            transcript.append(bytes[index++]);
        }
        return index;
    }

    static final class AnyText extends GrammarState {
        @Override
        public boolean isDone() {
            return false;
        }

        @Override
        public boolean mayEnd() {
            return true;
        }

        @Override
        public List<Generation.Value> values(@Nullable Likelihood likelihood) {
            return List.of();
        }

        @Override
        boolean accept(byte unit) {
            return true;
        }

        @Override
        void mark() {}

        @Override
        void reset() {}
    }
}
