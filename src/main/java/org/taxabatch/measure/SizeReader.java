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
import org.taxabatch.measure.Token.Kind;

/** Gives the parsed axes of one size, count or ratio their units and bounds, and looks for second readings. */
final class SizeReader {
    private static final int MOST_AXES = 3;
    private static final int WIDEST_RANGE = 10;

    private final Tokens tokens;
    private final PrintedAxes printed;
    private final List<PrintedAxis> axes;
    private final Set<MeasurementNote> notes = EnumSet.noneOf(MeasurementNote.class);
    private final Owner owner;

    private SizeReader(Tokens tokens, PrintedAxes printed) {
        this.tokens = tokens;
        this.printed = printed;
        axes = printed.axes();
        owner = printed.hasUnit() ? Owner.of(tokens, printed.first().start) : new Owner(Scale.UNKNOWN, Scale.UNKNOWN);
    }

    static Numbers read(Tokens tokens, PrintedAxes printed, Bound bound, boolean size) {
        return new SizeReader(tokens, printed).read(bound, size);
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
        if (isTwoProducts(read)
                || mixesPlusMinus()
                || mayLackBracket()
                || maySplitDecimal()
                || mayBePlusMinus()
                || maySlashBeDash()) {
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
        if (size && hasLostPoint(read)) {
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
                    first ? bound.side() : Bound.before(tokens, axis.start).side();
            boolean approximate = !first && tokens.at(tokens.before(axis.start)).in(Words.ABOUT);
            if (own != Bound.Side.NONE) {
                // Up to 5 cm or more is a limit in neither direction; the stated one is the nearer to the truth.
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
            last.direction = DirectionWord.before(tokens, last.start);
            last.direction = last.direction != null ? last.direction : DirectionWord.before(tokens, bound.edge());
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
            Token token = tokens.at(at);
            if (token.mended() && !token.isNumber() && !token.isWord()) {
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
        boolean measured = axes.size() > 1 || printed.last().direction != null;
        boolean tall = printed.last().direction == Direction.HEIGHT;
        boolean spelled = !tokens.anyIn(printed.first().start, printed.end(), Set.of("m"));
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
                : scale == Scale.FRUIT_BODY && measured && greatest >= 30;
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

    // 8 × 4 to 10 × 5 µm
    private boolean isTwoProducts(List<Measurement> read) {
        if (read.size() != 3 || !read.get(1).isRange()) {
            return false;
        }
        boolean lone = !read.get(0).isRange() && !read.get(2).isRange();
        return (axes.get(1).joinedByWord && !axes.get(0).joinedByWord)
                || (axes.get(1).usual.size()
                                > axes.get(0).usual.size() + axes.get(2).usual.size() - 1
                        && !lone)
                || (lone && read.get(1).greatest() >= read.get(0).greatest());
    }

    private boolean mixesPlusMinus() {
        return axes.stream().anyMatch(axis -> axis.plusMinusAsDash)
                && axes.stream().anyMatch(axis -> axis.plusMinus != null);
    }

    // Nobody measures 8/10 of a micrometre.
    private boolean maySlashBeDash() {
        for (int at = printed.first().start;
                at < printed.end() && printed.last().unit() == Unit.MICROMETRE;
                at++) {
            String text = tokens.at(at).text();
            if (text.indexOf('/') == 1
                    && tokens.at(at).isNumber()
                    && text.charAt(0) > '1'
                    && text.charAt(0) <= '9'
                    && text.charAt(2) <= '9'
                    && Label.before(tokens, at) != Label.SAMPLE_SIZE) {
                return true;
            }
        }
        return false;
    }

    // Scanners give * for ± too: 20–30 µm long [24.3 * 3.7 µm].
    private boolean mayBePlusMinus() {
        Token before = tokens.at(printed.first().start - 1);
        return printed.last().damagedTimes
                && (before.is(Kind.OPEN) || Label.before(tokens, printed.first().start) == Label.MEAN)
                && axes.stream().allMatch(axis -> axis.usual.size() == 1);
    }

    /** Whether a number is out of all proportion to its neighbour, as 82 is in 7.5–82 µm. */
    private boolean hasLostPoint(List<Measurement> read) {
        for (int i = 0; i < read.size(); i++) {
            Double low = read.get(i).low();
            Double high = read.get(i).high();
            if (high != null && read.get(i).greatest() > WIDEST_RANGE * high) {
                return true;
            }
            if (low != null && high != null && low >= 1 && high > WIDEST_RANGE * low) {
                boolean decimals = axes.get(i).usual.get(0).numeral.value().scale()
                        > axes.get(i).last().numeral.value().scale();
                boolean widerThanLong = i > 0
                        && axes.get(i).unit() == axes.get(0).unit()
                        && high > read.get(0).greatest();
                if (widerThanLong
                        || (decimals
                                && high % 10 != 0
                                && axes.get(i).usual.get(0).unit == axes.get(i).last().unit)) {
                    return true;
                }
            }
        }
        return false;
    }

    // (7–8–10 × 4 µm
    private boolean mayLackBracket() {
        int before = printed.first().start - 1;
        return printed.first().usual.size() > 2 && tokens.at(before).is(Kind.OPEN) && tokens.closing(before) < 0;
    }

    /** Whether 7, 5–9 µm may be 7,5–9 µm rather than a count and a size. */
    private boolean maySplitDecimal() {
        int start = printed.first().start;
        Token first = tokens.at(start);
        Numeral whole = tokens.at(start - 1).is(",") ? Numeral.of(tokens.at(start - 2)) : null;
        if (whole == null || whole.value().scale() != 0 || first.text().length() != 1 || !printed.hasUnit()) {
            return false;
        }
        if (tokens.at(start - 3).is(Kind.TIMES) || tokens.at(start - 5).is(Kind.TIMES)) {
            return true;
        }

        boolean usualCount = tokens.at(start - 3).text().length() > 2
                && tokens.at(start - 3).isWord()
                && Set.of("2", "4", "8").contains(tokens.at(start - 2).text());
        boolean ascends = printed.first().usual.size() == 1
                || whole.value().compareTo(printed.first().last().numeral.value()) < 0;
        return first.is("5")
                && ascends
                && !usualCount
                && owner.subject() != Scale.PLANT
                && (printed.first().unit() == Unit.MICROMETRE || owner.nearest() == Scale.MUSHROOM);
    }
}
