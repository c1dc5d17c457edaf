package org.taxabatch.measure;

import static org.taxabatch.measure.MeasurementNote.AMBIGUOUS;
import static org.taxabatch.measure.MeasurementNote.MEAN_ONLY;
import static org.taxabatch.measure.MeasurementNote.OUT_OF_ORDER;
import static org.taxabatch.measure.MeasurementNote.UNREAD;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.PrintedAxis.Bracket;
import org.taxabatch.measure.PrintedAxis.Point;

/** Decides which of an axis's numbers are its range, its extremes and its mean, and checks that they agree. */
final class AxisReader {
    private static final int MOST_USUAL = 5;

    private final PrintedAxis axis;
    private final @Nullable Unit unit;
    private final Scale scale;
    private final Set<MeasurementNote> notes;
    private BigDecimal low;
    private BigDecimal high;
    private @Nullable BigDecimal min;
    private @Nullable BigDecimal max;
    private @Nullable BigDecimal mean;
    private @Nullable BigDecimal deviation;
    private boolean lone;

    private AxisReader(PrintedAxis axis, Scale scale, Set<MeasurementNote> notes) {
        this.axis = axis;
        this.scale = scale;
        this.notes = notes;
        unit = axis.unit();
        low = BigDecimal.ZERO;
        high = BigDecimal.ZERO;
    }

    /** Adds what is wrong or worth knowing to the notes. */
    static Measurement read(PrintedAxis axis, Scale scale, Set<MeasurementNote> notes) {
        return new AxisReader(axis, scale, notes).read();
    }

    private Measurement read() {
        List<BigDecimal> usual = values(axis.usual);
        low = usual.get(0);
        high = usual.get(usual.size() - 1);
        lone = usual.size() == 1;
        mean = axis.mean == null ? null : value(axis.mean);
        deviation = axis.deviation == null ? null : value(axis.deviation);
        check(usual.size() <= MOST_USUAL, UNREAD);
        for (Bracket bracket : axis.brackets) {
            List<BigDecimal> values = values(bracket.points());
            if (bracket.place() == 0) {
                before(bracket, values);
            } else if (bracket.place() < usual.size()) {
                within(bracket, values);
            } else {
                after(bracket, values);
            }
        }
        if (axis.plusMinus != null) {
            spread(value(axis.plusMinus));
        }
        if (lone && mean == null && deviation != null) {
            mean = low;
            notes.add(MEAN_ONLY);
        }
        if (mean != null && !lone && !ascend(min == null ? low : min, mean, max == null ? high : max)) {
            mean = null;
            deviation = null;
        }
        // In 9 (min. 8, max. 10) µm the range is in the remark.
        check(!lone || (axis.bound != Bound.Side.UNCLEAR && !axis.remarkHasNumbers), AMBIGUOUS);
        return new Measurement(
                boxed(min),
                lone && axis.bound == Bound.Side.UPPER ? null : boxed(low),
                lone && axis.bound == Bound.Side.LOWER ? null : boxed(high),
                boxed(max),
                unit == null ? null : unit.symbol(),
                boxed(mean),
                boxed(deviation),
                axis.direction);
    }

    private void before(Bracket bracket, List<BigDecimal> values) {
        BigDecimal first = values.get(0);
        if (!bracket.extreme() && values.size() == 1 && first.compareTo(high) > 0 && first.scale() == 0) {
            // Spores (30) 8–10 µm: how many were measured.
            return;
        }
        check(ascend(values.get(values.size() - 1), low), OUT_OF_ORDER);
        min = min == null ? first : min.min(first);
    }

    private void within(Bracket bracket, List<BigDecimal> values) {
        check(ascend(low, values.get(0), values.get(values.size() - 1), high), OUT_OF_ORDER);
        if (!bracket.extreme() && values.size() == 1 && axis.usual.size() == 2 && unit != null) {
            mean = values.get(0);
        }
    }

    private void after(Bracket bracket, List<BigDecimal> values) {
        BigDecimal first = values.get(0);
        BigDecimal last = values.get(values.size() - 1);
        boolean encloses = values.size() == 2 && ascend(first, low, high, last);
        if (!bracket.extreme() && encloses && lone) {
            // 9.1 (8–10)
            mean = low;
            low = first;
            high = last;
            lone = false;
        } else if (!bracket.extreme() && encloses) {
            min = first;
            max = last;
        } else if (ascend(max == null ? high : max, first)) {
            max = last;
        } else if (!bracket.extreme() && values.size() == 1 && !lone && ascend(low, first, high)) {
            mean = first;
        } else if (unit == null && min == null && ascend(last, low)) {
            // 4(–2)-spored
            min = first;
        } else {
            notes.add(OUT_OF_ORDER);
        }
    }

    private void spread(BigDecimal spread) {
        deviation = spread;
        check(spread.compareTo(high) < 0, AMBIGUOUS);
        if (lone) {
            mean = low;
            low = low.subtract(spread);
            high = high.add(spread);
            lone = false;
            notes.add(MEAN_ONLY);
        }
    }

    private List<BigDecimal> values(List<Point> points) {
        List<BigDecimal> values = new ArrayList<>();
        points.forEach(point -> values.add(value(point)));
        check(ascend(values.toArray(BigDecimal[]::new)), OUT_OF_ORDER);
        return values;
    }

    private BigDecimal value(Point point) {
        BigDecimal value = isThousands(point) ? point.numeral.asThousands() : point.numeral.value();
        return point.unit == null || unit == null ? value : point.unit.convert(value, unit);
    }

    /** Whether 1,250 is over a thousand or under two. The other numbers of the axis tell best, and then the unit. */
    private boolean isThousands(Point point) {
        char separator = point.numeral.separator();
        if (separator == 0 || separator == '·') {
            return false;
        }
        int lastDigits = point.numeral.asThousands().intValue() % 100;
        boolean small = point.unit == Unit.MICROMETRE || point.unit == Unit.NANOMETRE;
        boolean large = point.unit == null || point.unit == Unit.METRE || point.unit == Unit.FOOT;
        double other = axis.points().stream()
                .filter(each -> each.numeral.separator() == 0 && each.unit == point.unit)
                .mapToDouble(each -> each.numeral.value().doubleValue())
                .max()
                .orElse(-1);
        if (separator == ' ') {
            check((small || large) && lastDigits % 5 == 0 && (other < 0 || other >= 50), AMBIGUOUS);
            return true;
        } else if (separator == '.') {
            check(!small || other >= 0 || lastDigits % 50 != 0, AMBIGUOUS);
            return false;
        } else if (other >= 0) {
            check(other >= 50 || other < 20, AMBIGUOUS);
            return other >= 50;
        } else if (small) {
            check(scale.isSpore() || scale == Scale.FRUIT_BODY || lastDigits % 10 == 0, AMBIGUOUS);
            // A spore of 8,125 µm is 8.125 µm, but one of 1,200 µm may be a giant.
            check(!scale.isSpore() || point.numeral.value().intValue() > 1, AMBIGUOUS);
            return !scale.isSpore();
        }
        check(large || scale == Scale.FRUIT_BODY || (lastDigits != 0 && scale != Scale.PLANT), AMBIGUOUS);
        return large;
    }

    private void check(boolean holds, MeasurementNote otherwise) {
        if (!holds) {
            notes.add(otherwise);
        }
    }

    private static boolean ascend(BigDecimal... numbers) {
        for (int i = 1; i < numbers.length; i++) {
            if (numbers[i - 1].compareTo(numbers[i]) > 0) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Double boxed(@Nullable BigDecimal number) {
        return number == null ? null : number.doubleValue();
    }
}
