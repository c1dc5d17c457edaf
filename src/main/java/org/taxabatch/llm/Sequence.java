package org.taxabatch.llm;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.taxabatch.llm.Generation.Ending;

/** A request on its way: its tokens so far, and its place in the grammar. One replica has it at a time. */
final class Sequence {
    private final Request request;
    private final int instructionLength;
    private final int promptLength;
    private final int contextLength;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final GrammarState state;
    private int[] tokens;
    private int length;
    private long started;

    Sequence(Request request, int[] prompt, int instructionLength, int contextLength) {
        this.instructionLength = instructionLength;
        this.request = request;
        this.contextLength = contextLength;
        tokens = prompt;
        promptLength = prompt.length;
        length = promptLength;
        state = new GrammarState(request.grammar());
    }

    /** Completed by the replica, or cancelled by whoever no longer waits. */
    CompletableFuture<Ending> ending() {
        return ending;
    }

    /** Starts the clock. What was generated before the replica ran out of memory is kept, and read like a prompt. */
    void start() {
        started = System.nanoTime();
        tokens = Arrays.copyOf(tokens, (int) Math.min(contextLength, (long) promptLength + request.maxNewTokens()));
    }

    int[] tokens() {
        return tokens;
    }

    /** How many of its first tokens come from the template and the instruction. */
    int instructionLength() {
        return Math.min(instructionLength, promptLength - 1);
    }

    /** How many of its first tokens equal the given ones. Never all: the last must be run, for its scores. */
    int shared(int[] others, int count) {
        int most = Math.min(count, length - 1);
        int mismatch = Arrays.mismatch(others, 0, most, tokens, 0, most);
        return mismatch < 0 ? most : mismatch;
    }

    /**
     * Guesses the next tokens, writes them past the end, and returns their number: they are what followed the latest of
     * the longest earlier matches of the last tokens, in the description or in the JSON so far.
     */
    int draft() {
        int longest = 0;
        int source = 0;
        for (int end = length - 1; end > 0 && longest < KvCache.MAX_DRAFT - 1; end--) {
            int match = 0;
            while (match < end && match < KvCache.MAX_DRAFT - 1 && tokens[end - 1 - match] == tokens[length - 1 - match]) {
                match++;
            }
            if (match > longest) {
                longest = match;
                source = end;
            }
        }
        int count = longest == 0 ? 0 : Math.min(longest + 1, Math.min(length - source, tokens.length - length - 1));
        System.arraycopy(tokens, source, tokens, length, count);
        return count;
    }

    int length() {
        return length;
    }

    /** Whether it needs no more of the model; ends it if its time is up. */
    boolean isOver() {
        if (System.nanoTime() - started > TimeUnit.NANOSECONDS.convert(request.timeLimit())) {
            ending.complete(Ending.TIME_LIMIT);
        }
        return ending.isDone();
    }

    void advance(float[] logits, Vocabulary vocabulary, Set<Integer> endTokens) {
        boolean unconstrained = request.grammar().mode() == Grammar.Mode.NONE;
        int token = unconstrained ? Vocabulary.argmax(logits) : vocabulary.choose(logits, state);
        state.write(vocabulary.bytes(token));
        tokens[length++] = token;
        if (unconstrained ? endTokens.contains(token) : state.isDone()) {
            ending.complete(Ending.COMPLETE);
        } else if (length - promptLength == request.maxNewTokens()) {
            ending.complete(Ending.TOKEN_LIMIT);
        } else if (length == contextLength) {
            ending.complete(Ending.CONTEXT_FULL);
        }
    }

    Generation result(Ending cause) {
        List<Integer> generated =
                Arrays.stream(tokens, promptLength, length).boxed().toList();
        return new Generation(state.text(), state.values(), cause, promptLength, generated);
    }
}
