package org.taxabatch.classify;

import java.util.Collections;
import java.util.List;

/**
 * How well one label was given, counted in lines with text. A ratio with nothing to divide by is 0.
 *
 * @param lines how many truly have the label
 * @param given how many were given it
 * @param right how many of those truly have it
 */
public record Score(Label label, int lines, int given, int right) {
    public double precision() {
        return (double) right / Math.max(1, given);
    }

    public double recall() {
        return (double) right / Math.max(1, lines);
    }

    public double f1() {
        return 2.0 * right / Math.max(1, lines + given);
    }

    static List<Score> of(List<Label> truth, List<Label> given) {
        return Label.ALL.stream().map(label -> of(label, truth, given)).toList();
    }

    private static Score of(Label label, List<Label> truth, List<Label> given) {
        int right = 0;
        for (int i = 0; i < truth.size(); i++) {
            right += truth.get(i) == label && given.get(i) == label ? 1 : 0;
        }
        return new Score(label, Collections.frequency(truth, label), Collections.frequency(given, label), right);
    }
}
