package org.taxabatch.measure;

import static org.taxabatch.measure.MeasurementNote.MEAN_ONLY;
import static org.taxabatch.measure.MeasurementNote.NO_UNIT;
import static org.taxabatch.measure.MeasurementNote.RANGE_OF_MEANS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Quantity.Kind;

/** Gives a size the mean, deviation and sample size that stand beside it, and keeps those from passing for ranges. */
final class Statistics {
    /** How many words that are no part of a statistic may stand between it and its size. */
    private static final int MOST_WORDS = 4;

    private static final Set<String> OTHER_OWNERS = GrammarWords.of("whose which than whereas");
    private static final Set<String> RANGE = GrammarWords.of("range ranging");

    private final Lexemes lexemes;
    private final List<Quantity> quantities;
    /** The position of the size that a statistic here would belong to, or -1. */
    private int range = -1;
    /** Whether a ratio or a count has come since that size, so that a bare mean is not the size's. */
    private boolean interrupted;

    private Statistics(Lexemes lexemes, List<Quantity> quantities) {
        this.lexemes = lexemes;
        this.quantities = quantities;
    }

    static List<Quantity> attached(Lexemes lexemes, List<Quantity> found) {
        Statistics statistics = new Statistics(lexemes, new ArrayList<>(found));
        for (int at = 0; at < found.size(); at++) {
            statistics.visit(at);
        }
        return statistics.quantities;
    }

    private void visit(int at) {
        Quantity quantity = quantities.get(at);
        if (at > 0 && !areNear(quantities.get(at - 1), quantity)) {
            range = -1;
        }
        NumberLabel label = isFollowedByAverage(quantity) || isMeanAfterRange(at) ? NumberLabel.MEAN : quantity.label();
        boolean statistic = label.isMean() || label.axis() >= 0 || label == NumberLabel.DEVIATION;
        boolean ofRange = range >= 0 && (quantity.isSize() || !interrupted || label.axis() >= 0);
        if (label == NumberLabel.SAMPLE_SIZE) {
            attachSampleSize(quantity);
        } else if (statistic && ofRange && !quantity.numbers().axes().isEmpty()) {
            attach(at, label, range);
        } else if (quantity.isSize() && isMeanBeforeRange(at, label)) {
            attach(at, NumberLabel.MEAN, at + 1);
        } else if (quantity.isSize()) {
            range = at;
            interrupted = false;
            if (label.isMean() && !quantity.numbers().axes().isEmpty()) {
                List<Measurement> means = quantity.numbers().axes().stream()
                        .map(Statistics::asMean)
                        .toList();
                quantities.set(
                        at,
                        quantity.with(
                                Kind.SIZE, quantity.numbers().withAxes(means).noted(MEAN_ONLY)));
            }
        } else {
            interrupted = true;
        }
    }

    /** A number that is called a mean may stand anywhere later in its structure's sentence. */
    private boolean areNear(Quantity earlier, Quantity later) {
        int words = 0;
        boolean afterMean = false;
        for (int at = earlier.end(); at < later.start(); at++) {
            Lexeme lexeme = lexemes.at(at);
            afterMean |= lexeme.in(GrammarWords.MEAN);
            boolean counts = lexeme.isLongWord() && !lexeme.in(GrammarWords.MEAN);
            if (counts && (lexemes.startsSentence(at) || (!afterMean && Scale.named(lexeme.text()) != Scale.UNKNOWN))) {
                return false;
            }
            words += counts ? 1 : 0;
        }
        boolean leadsToMean =
                later.label() == NumberLabel.RATIO || later.label().isMean();
        return words <= MOST_WORDS || (leadsToMean && !lexemes.anyIn(earlier.end(), later.start(), OTHER_OWNERS));
    }

    private boolean isFollowedByAverage(Quantity quantity) {
        int at = quantity.end();
        boolean preposition = lexemes.at(at).is("on") || lexemes.at(at).is("in");
        return quantity.isSize()
                && preposition
                && lexemes.at(at + 1).in(GrammarWords.MEAN)
                && !lexemes.at(lexemes.afterAbbreviation(at + 1)).isNumber();
    }

    // 8–10 × 4–5 µm (9.1 × 4.4 µm), 8–10 µm, 9.1 ± 0.4 µm
    private boolean isMeanAfterRange(int at) {
        Quantity mean = quantities.get(at);
        if (range != at - 1 || range < 0 || !mean.isSize() || mean.label() != NumberLabel.NONE) {
            return false;
        }
        int between = quantities.get(range).end();
        boolean announced = lexemes.at(between).is(Lexeme.Kind.OPEN)
                || mean.numbers().notes().contains(MEAN_ONLY);
        return announced && mean.start() == between + 1 && fits(mean, quantities.get(range));
    }

    // 9.1 × 4.4 µm (8–10 × 4–5 µm)
    private boolean isMeanBeforeRange(int at, NumberLabel label) {
        Quantity mean = quantities.get(at);
        Quantity next = at + 1 < quantities.size() ? quantities.get(at + 1) : null;
        if (next == null || !next.isSize() || next.label() != NumberLabel.NONE || next.start() > mean.end() + 4) {
            return false;
        }
        boolean announced = lexemes.anyIn(mean.end(), next.start(), RANGE)
                || (lexemes.at(mean.end()).is(Lexeme.Kind.OPEN)
                        && (label == NumberLabel.MEAN || next.start() == mean.end() + 1));
        return announced && fits(mean, next);
    }

    private static boolean fits(Quantity mean, Quantity range) {
        List<Measurement> means = mean.numbers().axes();
        List<Measurement> ranges = range.numbers().axes();
        boolean fits = !means.isEmpty() && means.size() == ranges.size();
        for (int i = 0; fits && i < means.size(); i++) {
            fits = ranges.get(i).isRange()
                    && holds(
                            ranges.get(i),
                            inUnitOf(ranges.get(i), asMean(means.get(i))).mean());
        }
        return fits;
    }

    private void attachSampleSize(Quantity statistic) {
        if (range >= 0) {
            Quantity size = quantities.get(range);
            Numbers numbers = size.numbers();
            if (!numbers.axes().isEmpty() && numbers.sampleSize() == null) {
                Integer count = NumberLabel.sampleSize(lexemes.at(statistic.start()));
                quantities.set(range, size.with(Kind.SIZE, new Numbers(numbers.axes(), count, numbers.notes())));
            }
        }
    }

    private void attach(int at, NumberLabel label, int target) {
        Quantity statistic = quantities.get(at);
        Quantity size = quantities.get(target);
        List<Measurement> given = statistic.numbers().axes();
        Numbers ofSize = target < at ? withUnitOfMean(size.numbers(), given) : size.numbers();
        List<Measurement> ranges = new ArrayList<>(ofSize.axes());
        int first = Math.max(0, label.axis());
        boolean aligned = label.axis() >= 0 ? given.size() == 1 && ranges.size() == 2 : given.size() == ranges.size();
        List<Measurement> own = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            Measurement axis = given.get(i);
            axis = label == NumberLabel.DEVIATION ? axis.withStatistics(null, axis.low()) : asMean(axis);
            if (aligned) {
                axis = inUnitOf(ranges.get(first + i), axis);
                ranges.set(first + i, joined(ranges.get(first + i), axis));
            }
            own.add(axis);
        }
        boolean rangeOfMeans = own.stream().anyMatch(axis -> axis.mean() == null && axis.deviation() == null);
        boolean united = own.stream().allMatch(axis -> axis.unit() != null);
        List<MeasurementNote> notes = new ArrayList<>(statistic.numbers().notes());
        notes.removeIf(note -> note == MEAN_ONLY || (note == NO_UNIT && united));
        if (rangeOfMeans) {
            notes.add(RANGE_OF_MEANS);
        } else {
            own.replaceAll(Measurement::withoutRange);
        }
        quantities.set(at, statistic.with(statistic.kind(), new Numbers(List.copyOf(own), null, notes)));
        quantities.set(target, size.with(Kind.SIZE, ofSize.withAxes(ranges)));
    }

    // 5–8 × 2.5–4.5, av. 7 × 3.5 µm
    private static Numbers withUnitOfMean(Numbers size, List<Measurement> means) {
        String unit = means.get(0).unit();
        if (unit == null
                || !size.notes().equals(List.of(NO_UNIT))
                || size.axes().size() != means.size()) {
            return size;
        }
        List<Measurement> axes = new ArrayList<>();
        for (Measurement axis : size.axes()) {
            if (!holds(axis, means.get(axes.size()).greatest())) {
                return size;
            }
            axes.add(axis.in(Unit.withSymbol(unit)));
        }
        return new Numbers(List.copyOf(axes), size.sampleSize(), List.of(MeasurementNote.REPAIRED_UNIT));
    }

    private static Measurement joined(Measurement range, Measurement statistic) {
        if (range.mean() == null && holds(range, statistic.mean())) {
            return range.withStatistics(statistic.mean(), statistic.deviation());
        }
        boolean deviationAlone = statistic.mean() == null && range.mean() != null && range.deviation() == null;
        return deviationAlone ? range.withStatistics(range.mean(), statistic.deviation()) : range;
    }

    private static boolean holds(Measurement range, @Nullable Double mean) {
        return mean != null && mean >= range.least() && mean <= range.greatest();
    }

    private static Measurement asMean(Measurement axis) {
        return axis.mean() != null || axis.isRange() || axis.low() == null || axis.high() == null
                ? axis
                : axis.withStatistics(axis.low(), axis.deviation());
    }

    private static Measurement inUnitOf(Measurement range, Measurement other) {
        return range.unit() == null ? other : other.in(Unit.withSymbol(range.unit()));
    }
}
