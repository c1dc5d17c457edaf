package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.taxabatch.classify.Regression.Example;

/**
 * Labels lines twice: each from its own wording, then from what the first pass made of the lines around it. The second
 * pass keeps an odd line from cutting a description in two.
 */
record TwoPasses(FormatVersion version, Regression byWording, Regression bySurroundings) {
    private static final int LONGEST_STRETCH = 2_000;
    private static final int FEWEST_STRETCHES = 16;

    /**
     * The second pass must learn from the mistakes that the first makes on new text. So the first is fitted twice, on
     * alternate stretches of lines, and each fit guesses at the other's stretches. Their mean is kept.
     */
    static TwoPasses fit(List<Passage> passages) {
        int total = passages.stream().mapToInt(Passage::size).sum();
        int stretch = Math.max(1, Math.min(LONGEST_STRETCH, total / FEWEST_STRETCHES));
        List<List<Example>> halves = List.of(new ArrayList<>(), new ArrayList<>());
        Random random = new Random(1);
        int seen = 0;
        for (Passage passage : passages) {
            for (int i = 0; i < passage.size(); i++) {
                int[] wording = passage.wording().get(i);
                halves.get(seen++ / stretch % 2)
                        .add(new Example(
                                () -> LineFeatures.thinned(wording, random),
                                passage.labels().get(i)));
            }
        }
        List<Regression> fits = halves.stream()
                .map(half -> Regression.fit(half, LineFeatures.DIMENSIONS, 3, 0.3))
                .toList();
        List<Example> examples = new ArrayList<>();
        seen = 0;
        for (Passage passage : passages) {
            List<double[]> guesses = new ArrayList<>();
            for (int[] wording : passage.wording()) {
                guesses.add(fits.get(1 - seen++ / stretch % 2).probabilities(LineFeatures.vector(wording)));
            }
            NeighbourFeatures surroundings = new NeighbourFeatures(passage.lines(), guesses, FormatVersion.SECOND);
            IntStream.range(0, passage.size())
                    .forEach(i -> examples.add(new Example(
                            () -> surroundings.vector(i), passage.labels().get(i))));
        }
        return new TwoPasses(
                FormatVersion.SECOND,
                fits.get(0).meanWith(fits.get(1)),
                Regression.fit(examples, NeighbourFeatures.dimensions(FormatVersion.SECOND), 2, 0.1));
    }

    List<Label> label(List<Line> lines, List<int[]> wording) {
        return Decision.labels(lines, probabilities(lines, wording));
    }

    List<double[]> probabilities(List<Line> lines, List<int[]> wording) {
        List<double[]> guesses = wording.stream()
                .map(LineFeatures::vector)
                .map(byWording::probabilities)
                .toList();
        NeighbourFeatures surroundings = new NeighbourFeatures(lines, guesses, version);
        return IntStream.range(0, lines.size())
                .mapToObj(i -> bySurroundings.probabilities(surroundings.vector(i)))
                .toList();
    }
}
