package org.taxabatch.llm.grammar;

import java.util.Arrays;

/**
 * How probable the model found each beginning of its answer. One token may both close a string and begin the next, as
 * {@code "],"shape":["} does. Its probability is split at each quotation mark, so that doubt about the next key does
 * not count against the value before it.
 */
public final class Likelihood {
    /** A token that scores this much below the chosen one has less than a millionth of its probability. */
    private static final float NEGLIGIBLE = 14;

    private static final double LEAST_LOG = -50;

    /** By length in bytes: the logarithm of the probability that an answer begins so. */
    private double[] logs = new double[256];

    private int length;

    /** Adds the token that was chosen from these scores. Tokens that the grammar refused count as rivals. */
    public void add(int token, float[] logits, TokenChooser vocabulary) {
        byte[] bytes = vocabulary.bytes(token);
        if (length + bytes.length >= logs.length) {
            logs = Arrays.copyOf(logs, 2 * (length + bytes.length));
        }
        double total = total(logits, logits[token]);
        double before = logs[length];
        double log = logShare(1, total);
        for (int count = bytes.length; count > 0; count--) {
            if (bytes[count - 1] == '"' && count < bytes.length) {
                log = logShare(vocabulary.weightOfAlike(token, count, logits), total);
            }
            logs[length + count] = before + log;
        }
        length += bytes.length;
    }

    /** The probabilities of all tokens, as a multiple of the chosen one's. */
    private static double total(float[] logits, float chosen) {
        float least = chosen - NEGLIGIBLE;
        double total = 0;
        for (float logit : logits) {
            if (logit > least) {
                total += Math.exp(logit - chosen);
            }
        }
        return total;
    }

    private static double logShare(double part, double total) {
        double log = Math.log(part / total);
        return Double.isFinite(log) ? Math.max(LEAST_LOG, Math.min(0, log)) : LEAST_LOG;
    }

    /** The logarithm of the probability of the bytes from one offset up to another, given those before them. */
    double log(int from, int to) {
        return logs[to] - logs[from];
    }

    /** To two decimals: further digits would tell of the device's rounding, not of the model. */
    static double confidence(double log) {
        return Math.min(100, Math.round(100 * Math.exp(log))) / 100.0;
    }
}
