package org.taxabatch.llm.grammar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;

/** The bytes of each token, and the greedy choice among those that a grammar accepts. */
public final class TokenChooser {
    private final byte[][] bytes;
    /** The tokens that have bytes, in the order of those. */
    private final int[] sorted;
    /** By token: its place among the sorted ones. */
    private final int[] ranks;
    /** For each sorted token, how many bytes it shares with the one before. */
    private final int[] shared;
    /** For each sorted token, the next one that shares fewer bytes with its predecessor than this one does. */
    private final int[] shallower;

    /** Takes the bytes by token id. A control token has none. */
    public TokenChooser(byte[][] bytes) {
        this.bytes = bytes;
        sorted = IntStream.range(0, bytes.length)
                .filter(token -> bytes[token].length > 0)
                .boxed()
                .sorted(Comparator.comparing(token -> bytes[token], Arrays::compareUnsigned))
                .mapToInt(Integer::intValue)
                .toArray();
        ranks = new int[bytes.length];
        for (int index = 0; index < sorted.length; index++) {
            ranks[sorted[index]] = index;
        }
        shared = new int[sorted.length];
        for (int index = 1; index < sorted.length; index++) {
            int mismatch = Arrays.mismatch(bytes[sorted[index - 1]], bytes[sorted[index]]);
            shared[index] = mismatch < 0 ? bytes[sorted[index]].length : mismatch;
        }
        shallower = new int[sorted.length];
        for (int index = sorted.length - 1; index > 0; index--) {
            int next = index + 1;
            while (shared[index] > 0 && next < sorted.length && shared[next] >= shared[index]) {
                next = shallower[next];
            }
            shallower[index] = next;
        }
    }

    /** The least number of logits that covers every token with bytes. */
    public int size() {
        return Arrays.stream(sorted).max().orElse(-1) + 1;
    }

    public byte[] bytes(int token) {
        return token < bytes.length ? bytes[token] : new byte[0];
    }

    /** The probability of all tokens that share the token's first bytes, as a multiple of its own. */
    double weightOfAlike(int token, int count, float[] logits) {
        int index = ranks[token];
        while (shared[index] >= count) {
            index--;
        }
        double weight = 0;
        do {
            weight += Math.exp(logits[sorted[index++]] - logits[token]);
        } while (index < sorted.length && shared[index] >= count);
        return weight;
    }

    public static int argmax(float[] logits) {
        int best = -1;
        float highest = Float.NEGATIVE_INFINITY;
        for (int token = 0; token < logits.length; token++) {
            if (logits[token] > highest) {
                highest = logits[token];
                best = token;
            }
        }
        if (best < 0) {
            throw new IllegalStateException(
                    "The model's scores are not numbers. Export it again, at a higher precision if it overflows fp16.");
        }
        return best;
    }

    /**
     * The accepted token with the highest logit. No mask is built: the model's favourite is usually accepted, and when
     * it is not, only tokens that beat the best so far are tried, and one refusal rules out all that begin alike.
     */
    public int choose(float[] logits, GrammarState state, Set<Integer> endTokens) {
        int favourite = argmax(logits);
        byte[] wanted = bytes(favourite);
        if (wanted.length > 0
                ? state.accepted(wanted) == wanted.length
                : state.mayEnd() && endTokens.contains(favourite)) {
            return favourite;
        }
        int best = -1;
        float highest = Float.NEGATIVE_INFINITY;
        for (int index = 0; index < sorted.length; ) {
            int token = sorted[index++];
            // At a new first byte the trial is worth its cost whatever the logit, since it may rule out thousands.
            boolean better = best < 0 || logits[token] > highest;
            if (better || shared[index - 1] == 0) {
                int accepted = state.accepted(bytes[token]);
                if (accepted < bytes[token].length) {
                    while (index < sorted.length && shared[index] > accepted) {
                        index = shallower[index];
                    }
                } else if (better) {
                    best = token;
                    highest = Float.isNaN(logits[token]) ? Float.NEGATIVE_INFINITY : logits[token];
                }
            }
        }
        return best;
    }
}
