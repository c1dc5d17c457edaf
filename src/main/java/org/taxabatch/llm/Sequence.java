package org.taxabatch.llm;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.taxabatch.llm.Generation.Ending;
import org.taxabatch.llm.grammar.Grammar;
import org.taxabatch.llm.grammar.GrammarState;
import org.taxabatch.llm.grammar.Likelihood;
import org.taxabatch.llm.grammar.TokenChooser;
import org.taxabatch.llm.onnx.KvCache;

/** A request on its way: its tokens so far, and its place in the grammar. One replica has it at a time. */
final class Sequence {
    private final Request request;
    private final int prefixLength;
    private final int promptLength;
    private final int contextLength;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private final GrammarState state;
    private final Likelihood likelihood = new Likelihood();
    private int[] tokens;
    private int length;
    private long started;

    Sequence(Request request, int[] prompt, int[] prefix, int contextLength) {
        this.request = request;
        this.contextLength = contextLength;
        tokens = prompt;
        promptLength = prompt.length;
        length = promptLength;
        prefixLength = shared(prefix, prefix.length);
        state = GrammarState.of(request.grammar());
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

    /** How many of its first tokens are the template's and the instruction's. */
    int prefixLength() {
        return prefixLength;
    }

    boolean hasPrefix(int[] prefix) {
        return Arrays.equals(prefix, 0, prefix.length, tokens, 0, prefixLength);
    }

    /** How many of its first tokens equal the given ones, and so need not be run. */
    int shared(int[] others, int count) {
        int most = Math.max(0, Math.min(count, length - KvCache.MIN_FEED));
        int mismatch = Arrays.mismatch(others, 0, most, tokens, 0, most);
        return mismatch < 0 ? most : mismatch;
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

    void advance(float[] logits, TokenChooser vocabulary, Set<Integer> endTokens) {
        boolean unconstrained = request.grammar().mode() == Grammar.Mode.NONE;
        int token = unconstrained ? TokenChooser.argmax(logits) : vocabulary.choose(logits, state, endTokens);
        state.write(vocabulary.bytes(token));
        likelihood.add(token, logits, vocabulary);
        tokens[length++] = token;
        if (state.isDone() || (state.mayEnd() && endTokens.contains(token))) {
            ending.complete(Ending.COMPLETE);
        } else if (length - promptLength == request.maxNewTokens() || state.isGoingInCircles()) {
            ending.complete(Ending.TOKEN_LIMIT);
        } else if (length == contextLength) {
            ending.complete(Ending.CONTEXT_FULL);
        }
    }

    Generation result(Ending cause) {
        List<Integer> generated =
                Arrays.stream(tokens, promptLength, length).boxed().toList();
        return new Generation(state.text(), state.values(likelihood), cause, promptLength, generated);
    }
}
