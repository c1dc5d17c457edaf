package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.Prose;
import org.tribuo.math.la.DenseVector;
import org.tribuo.math.la.SGDVector;

/** The second pass's features: what the first pass made of a line, its neighbours, its paragraph and those around. */
final class NeighbourFeatures {
    private static final int PLAIN = 38 * Label.COUNT;
    private static final int FIRST_DIMENSIONS = 3 * PLAIN + 1;

    private static final double[] NOTHING = new double[Label.COUNT];

    /** A run of lines: the mean of their probabilities, and those of the nearest runs that are not page furniture. */
    private static final class Run {
        final double[] mean = new double[Label.COUNT];
        final double[] meanLogarithm = new double[Label.COUNT];
        int first;
        int last;
        double[] before = NOTHING;
        double[] after = NOTHING;
        boolean resumes;
        boolean resumed;
    }

    private final List<Line> lines;
    private final List<double[]> guesses;
    private final @Nullable OrderFeatures order;
    private final List<Run> sentences;
    private final List<Run> paragraphs;
    private final List<Run> blocks;
    private final List<double[][]> trails = new ArrayList<>();

    /** {@code guesses} holds each line's probability of each label. */
    NeighbourFeatures(List<Line> lines, List<double[]> guesses, FormatVersion version) {
        order = version == FormatVersion.FIRST ? null : new OrderFeatures(lines, guesses);
        this.lines = lines;
        this.guesses = guesses;
        sentences = runs(line -> line.link() != Line.Link.RUNS_ON);
        paragraphs = runs(line -> line.link() == Line.Link.BREAKS);
        blocks = runs(line -> line.afterBlank() || line.onPage() == 0);
        for (double memory : new double[] {0.75, 0.95}) {
            trails.add(trail(memory, 1));
            trails.add(trail(memory, -1));
        }
    }

    static int dimensions(FormatVersion version) {
        return FIRST_DIMENSIONS + (version == FormatVersion.FIRST ? 0 : OrderFeatures.DIMENSIONS);
    }

    SGDVector vector(int i) {
        List<double[]> parts = new ArrayList<>();
        Run paragraph = paragraphs.get(i);
        for (double[] guess : List.of(guesses.get(i), sentences.get(i).mean, paragraph.mean, blocks.get(i).mean)) {
            parts.add(guess);
            parts.add(logarithms(guess));
        }
        parts.add(sentences.get(i).meanLogarithm);
        parts.add(paragraph.meanLogarithm);
        parts.add(blocks.get(i).meanLogarithm);
        parts.add(logarithms(guess(paragraph.first)));
        for (Line.Link link : Line.Link.values()) {
            parts.add(lines.get(i).link() == link ? guess(i - 1) : NOTHING);
            parts.add(i + 1 < lines.size() && lines.get(i + 1).link() == link ? guess(i + 1) : NOTHING);
        }
        parts.add(guess(i - 2));
        parts.add(guess(i + 2));
        for (Run run : List.of(sentences.get(i), paragraph)) {
            parts.add(guess(run.first));
            parts.add(guess(run.last));
            parts.add(run.resumes ? run.before : NOTHING);
            parts.add(run.resumes ? NOTHING : run.before);
            parts.add(run.resumed ? run.after : NOTHING);
            parts.add(run.resumed ? NOTHING : run.after);
        }
        parts.add(blocks.get(i).before);
        parts.add(blocks.get(i).after);
        trails.forEach(trail -> parts.add(trail[i]));
        double[] values = new double[FIRST_DIMENSIONS + (order == null ? 0 : OrderFeatures.DIMENSIONS)];
        for (int part = 0; part < parts.size(); part++) {
            System.arraycopy(parts.get(part), 0, values, part * Label.COUNT, Label.COUNT);
        }
        // Copies scaled by the paragraph's size and by the first pass's doubt let one line's neighbours count more than
        // another's.
        double size = Math.min(paragraph.last - paragraph.first, 4) / 4.0;
        double doubt = 2 * (1 - Arrays.stream(guesses.get(i)).max().orElse(1));
        for (int k = 0; k < PLAIN; k++) {
            values[PLAIN + k] = values[k] * size;
            values[2 * PLAIN + k] = values[k] * doubt;
        }
        values[FIRST_DIMENSIONS - 1] = 1;
        if (order != null) {
            order.write(i, paragraph.mean, values, FIRST_DIMENSIONS);
        }
        return DenseVector.createDenseVector(values);
    }

    private double[] guess(int i) {
        return i < 0 || i >= guesses.size() ? NOTHING : guesses.get(i);
    }

    /** Each line's run. */
    private List<Run> runs(Predicate<Line> starts) {
        List<Run> byLine = new ArrayList<>();
        List<Run> all = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (i == 0 || starts.test(lines.get(i))) {
                all.add(new Run());
                all.get(all.size() - 1).first = i;
            }
            Run run = all.get(all.size() - 1);
            run.last = i;
            double[] logarithms = logarithms(guesses.get(i));
            for (int label = 0; label < Label.COUNT; label++) {
                run.meanLogarithm[label] += (logarithms[label] - run.meanLogarithm[label]) / (i - run.first + 1);
                run.mean[label] += (guesses.get(i)[label] - run.mean[label]) / (i - run.first + 1);
            }
            byLine.add(run);
        }
        List<Run> text =
                all.stream().filter(run -> Label.furniture(run.mean) < 0.5).toList();
        for (int i = 1; i < text.size(); i++) {
            Run before = text.get(i - 1);
            Run run = text.get(i);
            run.before = before.mean;
            before.after = run.mean;
            run.resumes = Prose.startsMidSentence(lines.get(run.first).text())
                    || (run.first > before.last + 1
                            && !Prose.endsSentence(lines.get(before.last).text()));
            before.resumed = run.resumes;
        }
        return byLine;
    }

    /** For each line, a mean over the lines on one side of it in which the nearer count more. */
    private double[][] trail(double memory, int direction) {
        double[][] trail = new double[lines.size()][];
        double[] mean = NOTHING;
        for (int i = direction > 0 ? 0 : trail.length - 1; i >= 0 && i < trail.length; i += direction) {
            trail[i] = mean;
            mean = mean.clone();
            double weight = (1 - memory) * (1 - Label.furniture(guesses.get(i)));
            for (int label = 0; label < Label.COUNT; label++) {
                mean[label] += weight * (guesses.get(i)[label] - mean[label]);
            }
        }
        return trail;
    }

    private static double[] logarithms(double[] guess) {
        double[] logarithms = new double[guess.length];
        for (int label = 0; label < guess.length; label++) {
            logarithms[label] = Math.log(guess[label] + 1e-3) / 5 + 0.7;
        }
        return logarithms;
    }
}
