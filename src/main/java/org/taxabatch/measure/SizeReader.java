package org.taxabatch.measure;

import static org.taxabatch.measure.MeasurementNote.AMBIGUOUS;
import static org.taxabatch.measure.MeasurementNote.NO_UNIT;
import static org.taxabatch.measure.MeasurementNote.OUT_OF_ORDER;
import static org.taxabatch.measure.MeasurementNote.REPAIRED_NUMBER;
import static org.taxabatch.measure.MeasurementNote.REPAIRED_SIGN;
import static org.taxabatch.measure.MeasurementNote.REPAIRED_UNIT;
import static org.taxabatch.measure.MeasurementNote.UNREAD;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.taxabatch.measure.PrintedAxis.Point;

/** Gives the parsed axes of one size, count or ratio their units and bounds. */
final class SizeReader {
    private static final int MOST_AXES = 3;

    private final Lexemes lexemes;
    private final PrintedAxes printed;
    private final List<PrintedAxis> axes;
    private final Set<MeasurementNote> notes = EnumSet.noneOf(MeasurementNote.class);
    private final SizeOwner owner;

    private SizeReader(Lexemes lexemes, PrintedAxes printed) {
        this.lexemes = lexemes;
        this.printed = printed;
        axes = printed.axes();
        owner = printed.hasUnit()
                ? SizeOwner.of(lexemes, printed.first().start)
                : new SizeOwner(Scale.UNKNOWN, Scale.UNKNOWN);
    }

    static Numbers read(Lexemes lexemes, PrintedAxes printed, Bound bound, boolean size) {
        return new SizeReader(lexemes, printed).read(bound, size);
    }

    private Numbers read(Bound bound, boolean size) {
        shareMeans();
        shareUnits();
        shareBound(bound);
        placeDirections(bound);
        noteRepairs();
        if (axes.stream().anyMatch(axis -> axis.unit() == Unit.METRE)) {
            judgeMetres();
        }
        List<Measurement> read = new ArrayList<>();
        Integer sampleSize = null;
        for (PrintedAxis axis : axes) {
            read.add(AxisReader.read(axis, owner.nearest(), notes));
            sampleSize = axis.sampleSize == null ? sampleSize : axis.sampleSize;
        }
        SecondReadings others = new SecondReadings(lexemes, printed, owner);
        if (others.exist(read)) {
            notes.add(AMBIGUOUS);
        }
        if (axes.size() > MOST_AXES || axes.stream().anyMatch(axis -> axis.illegibleUnit)) {
            notes.add(UNREAD);
        }
        for (MeasurementNote fatal : List.of(UNREAD, AMBIGUOUS, OUT_OF_ORDER)) {
            if (notes.contains(fatal)) {
                return Numbers.none(fatal);
            }
        }
        if (size && others.hasLostPoint(read)) {
            notes.add(MeasurementNote.IMPLAUSIBLE);
        }
        if (size && !printed.hasUnit()) {
            notes.add(NO_UNIT);
        }
        return new Numbers(List.copyOf(read), sampleSize, List.copyOf(notes));
    }

    private void shareMeans() {
        for (PrintedAxis axis : axes) {
            List<PrintedAxis> owners = axis.means.size() == 1 ? List.of(axis) : axes;
            for (int i = 0; i < owners.size() && owners.size() == axis.means.size(); i++) {
                PrintedAxis owner = owners.get(i);
                PrintedAxis mean = axis.means.get(i);
                owner.mean = mean.last();
                owner.deviation = mean.plusMinus != null ? mean.plusMinus : owner.deviation;
                owner.fillUnit(owner.unit());
            }
        }
    }

    private void shareUnits() {
        for (int i = axes.size() - 2; i >= 0; i--) {
            axes.get(i).fillUnit(axes.get(i + 1).unit());
        }
        // In 4–7 cm × 4–8 the width is likely in millimetres, but nothing is measured in less than micrometres.
        for (int i = 1; i < axes.size(); i++) {
            Unit earlier = axes.get(i - 1).unit();
            if (axes.get(i).unit() == null && earlier != null) {
                axes.get(i).fillUnit(earlier);
                if (earlier != Unit.MICROMETRE) {
                    notes.add(AMBIGUOUS);
                }
            }
        }
    }

    // Up to 10 × 5 µm bounds both axes, as does 10 × 5 µm or less.
    private void shareBound(Bound bound) {
        Bound.Side shared = bound.side() == Bound.Side.NONE ? trailing() : bound.side();
        for (PrintedAxis axis : axes) {
            boolean first = axis == printed.first();
            Bound.Side own =
                    first ? bound.side() : Bound.before(lexemes, axis.start).side();
            boolean approximate =
                    !first && lexemes.at(lexemes.before(axis.start)).in(GrammarWords.ABOUT);
            if (own != Bound.Side.NONE) {
                axis.bound = own;
            } else if (axis.bound == Bound.Side.NONE && !approximate) {
                axis.bound = shared;
            }
        }
    }

    private Bound.Side trailing() {
        return printed.first().hasUnit() && printed.first().direction != null ? Bound.Side.NONE : printed.last().bound;
    }

    private void placeDirections(Bound bound) {
        PrintedAxis last = printed.last();
        if (axes.size() == 1 && last.direction == null && printed.hasUnit()) {
            last.direction = DirectionWord.before(lexemes, last.start);
            last.direction = last.direction != null ? last.direction : DirectionWord.before(lexemes, bound.edge());
        }
        // In 8 × 4 µm diam. the word belongs to neither axis.
        boolean ofWhole = last.direction == Direction.DIAMETER || last.direction == Direction.LENGTH;
        if (axes.size() > 1 && printed.first().direction == null && ofWhole) {
            last.direction = null;
        }
    }

    private void noteRepairs() {
        for (PrintedAxis axis : axes) {
            if (axis.mendedSign || axis.damagedTimes) {
                notes.add(REPAIRED_SIGN);
            }
            if (axis.mendedUnit) {
                notes.add(REPAIRED_UNIT);
            }
            if (axis.points().stream().anyMatch(point -> point.numeral.mended())) {
                notes.add(REPAIRED_NUMBER);
            }
        }
        for (int at = printed.first().start; at < printed.end(); at++) {
            Lexeme lexeme = lexemes.at(at);
            if (lexeme.mended() && !lexeme.isNumber() && !lexeme.isWord()) {
                notes.add(REPAIRED_SIGN);
            }
        }
    }

    /** An m is metres, or micrometres whose µ was lost. Only the structure tells. */
    private void judgeMetres() {
        double greatest = axes.stream()
                .flatMap(axis -> axis.usual.stream())
                .mapToDouble(point -> point.numeral.separator() == 0
                        ? point.numeral.value().doubleValue()
                        : point.numeral.asThousands().doubleValue())
                .max()
                .orElse(0);
        boolean measured = axes.size() > 1
                || printed.last().direction != null
                || (greatest < 1000 && SizeOwner.certain(lexemes, printed.first().start) != Scale.UNKNOWN);
        boolean tall = printed.last().direction == Direction.HEIGHT;
        boolean spelled = !lexemes.anyIn(printed.first().start, printed.end(), Set.of("m"));
        boolean mixed =
                axes.stream().flatMap(axis -> axis.usual.stream()).anyMatch(point -> point.unit == Unit.CENTIMETRE);
        boolean plant =
                owner.subject() == Scale.PLANT && (tall || !owner.nearest().isMicroscopic());
        Scale scale = owner.nearest();
        if (spelled
                || mixed
                || (greatest <= Scale.TALLEST_PLANT_IN_METRES && (plant || (scale == Scale.UNKNOWN && tall)))) {
            return;
        }
        boolean lostMicro = scale.isMicroscopic()
                ? measured || (greatest < 100 && scale != Scale.TISSUE)
                : greatest >= 30 && (scale == Scale.FRUIT_BODY ? measured : scale == Scale.UNKNOWN && axes.size() > 1);
        if (lostMicro && owner.subject() != Scale.PLANT) {
            for (PrintedAxis axis : axes) {
                for (Point point : axis.points()) {
                    point.unit = point.unit == Unit.METRE ? Unit.MICROMETRE : point.unit;
                }
            }
            notes.add(REPAIRED_UNIT);
        } else if (scale.isMicroscopic()
                || greatest > 2
                || (axes.size() > 1 && scale == Scale.UNKNOWN)
                || scale == Scale.FRUIT_BODY) {
            notes.add(AMBIGUOUS);
        }
    }
}
