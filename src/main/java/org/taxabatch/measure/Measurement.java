package org.taxabatch.measure;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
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
    private static final Map<String, Integer> POWERS = Map.of("nm", -9, "µm", -6, "mm", -3, "cm", -2, "dm", -1, "m", 0);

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
        return Optional.ofNullable(unit).map(from -> {
            int shift = shift(from, "µm");
            return new Measurement(
                    shifted(min, shift),
                    shifted(low, shift),
                    shifted(high, shift),
                    shifted(max, shift),
                    "µm",
                    shifted(mean, shift),
                    shifted(deviation, shift),
                    direction);
        });
    }

    static int shift(String from, String to) {
        return POWERS.getOrDefault(from, 0) - POWERS.getOrDefault(to, 0);
    }

    // In decimal, so that 1.1 mm is 1100 µm and not 1100.0000000000002.
    private static @Nullable Double shifted(@Nullable Double number, int shift) {
        return number == null
                ? null
                : BigDecimal.valueOf(number).movePointRight(shift).doubleValue();
    }
}
