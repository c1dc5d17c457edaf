package org.taxabatch.measure;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a size, a count or a ratio: {@code (min–)low–high(–max) unit}. What is not printed is null, except that a
 * lone number is both low and high.
 *
 * @param unit of all the numbers: {@code nm}, {@code µm}, {@code mm}, {@code cm}, {@code dm}, {@code m}, {@code line},
 *     {@code in} or {@code ft}
 * @param deviation what follows {@code ±} or {@code SD}
 * @param direction null unless a word of the text gives it
 */
public record Measurement(
        @Nullable Double min,
        @Nullable Double low,
        @Nullable Double high,
        @Nullable Double max,
        @Nullable String unit,
        @Nullable Double mean,
        @Nullable Double deviation,
        @Nullable Direction direction) {
    public Measurement(
            @Nullable Double min,
            @Nullable Double low,
            @Nullable Double high,
            @Nullable Double max,
            @Nullable String unit) {
        this(min, low, high, max, unit, null, null, null);
    }

    /** Empty without a unit. */
    public Optional<Measurement> inMicrometres() {
        return unit == null ? Optional.empty() : Optional.of(in(Unit.MICROMETRE));
    }

    /** Numbers without a unit are taken to be in that one. */
    Measurement in(Unit to) {
        Unit from = unit == null ? to : Unit.withSymbol(unit);
        UnaryOperator<@Nullable Double> converted = number -> number == null || from == to
                ? number
                : Double.valueOf(from.convert(BigDecimal.valueOf(number), to).doubleValue());
        return new Measurement(
                converted.apply(min),
                converted.apply(low),
                converted.apply(high),
                converted.apply(max),
                to.symbol(),
                converted.apply(mean),
                converted.apply(deviation),
                direction);
    }

    Measurement withStatistics(@Nullable Double newMean, @Nullable Double newDeviation) {
        return new Measurement(min, low, high, max, unit, newMean, newDeviation, direction);
    }

    Measurement withoutRange() {
        return new Measurement(null, null, null, null, unit, mean, deviation, direction);
    }

    boolean isRange() {
        return low != null && high != null && low < high;
    }

    /** The least number of the range and its extremes; 0 where there is no lower bound. */
    double least() {
        return min != null ? min : low != null ? low : 0;
    }

    /** The greatest number of the range and its extremes. */
    double greatest() {
        return max != null ? max : high != null ? high : low != null ? low : 0;
    }
}
