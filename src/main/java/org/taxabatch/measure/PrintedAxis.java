package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One axis as the parser finds it, before its numbers are given a meaning. Indexes are those of lexemes. */
final class PrintedAxis {
    /** A number, with the unit that follows it or its range. */
    static final class Point {
        final Numeral numeral;

        @Nullable
        Unit unit;

        Point(Numeral numeral) {
            this.numeral = numeral;
        }

        boolean exceeds(Point other) {
            return numeral.value().compareTo(other.numeral.value()) > 0;
        }
    }

    /**
     * Numbers in brackets.
     *
     * @param extreme whether a dash or a word such as {@code rarely} marks them as lying outside the range
     * @param place how many of the usual numbers stand before them
     */
    record Bracket(List<Point> points, boolean extreme, int place, int end) {}

    /** Words within the size, such as {@code (with the bulb)}. */
    record Remark(int start, int end) {}

    final List<Point> usual = new ArrayList<>();
    final List<Bracket> brackets = new ArrayList<>();
    final List<Remark> remarks = new ArrayList<>();
    final int start;
    /** After the last number or unit. */
    int numbersEnd;
    /** After the direction too. */
    int end;

    Bound.Side bound = Bound.Side.NONE;

    @Nullable
    Point plusMinus;

    @Nullable
    Point mean;

    @Nullable
    Point deviation;

    @Nullable
    Integer sampleSize;

    @Nullable
    Direction direction;

    /** From a remark: the mean of this axis, or those of all the axes. */
    List<PrintedAxis> means = List.of();

    boolean remarkHasNumbers;
    boolean damagedTimes;
    boolean mendedSign;
    boolean mendedUnit;
    boolean illegibleUnit;
    boolean plusMinusAsDash;
    boolean joinedByWord;

    PrintedAxis(int start) {
        this.start = start;
    }

    List<Point> points() {
        List<Point> points = new ArrayList<>(usual);
        brackets.forEach(bracket -> points.addAll(bracket.points()));
        for (Point point : new @Nullable Point[] {plusMinus, mean, deviation}) {
            if (point != null) {
                points.add(point);
            }
        }
        return points;
    }

    /** The first unit of the range, else of an extreme. */
    @Nullable
    Unit unit() {
        if (usual.get(0).unit != null) {
            return usual.get(0).unit;
        }
        for (Point point : points()) {
            if (point.unit != null) {
                return point.unit;
            }
        }
        return null;
    }

    /** Gives the unit to each number that has none yet. */
    void fillUnit(@Nullable Unit unit) {
        for (Point point : points()) {
            point.unit = point.unit == null ? unit : point.unit;
        }
    }

    boolean hasUnit() {
        return illegibleUnit || unit() != null;
    }

    Point last() {
        return usual.get(usual.size() - 1);
    }
}
