package org.taxabatch.measure;

import java.util.List;
import java.util.Set;
import org.taxabatch.measure.Lexeme.Kind;

/** Looks for other things that a size which fits the grammar may have been meant to say. */
final class SecondReadings {
    private static final int WIDEST_RANGE = 10;

    private final Lexemes lexemes;
    private final PrintedAxes printed;
    private final List<PrintedAxis> axes;
    private final SizeOwner owner;

    SecondReadings(Lexemes lexemes, PrintedAxes printed, SizeOwner owner) {
        this.lexemes = lexemes;
        this.printed = printed;
        this.owner = owner;
        axes = printed.axes();
    }

    boolean exist(List<Measurement> read) {
        return isTwoProducts(read)
                || mixesPlusMinus()
                || mayLackBracket()
                || maySplitDecimal()
                || mayBePlusMinus()
                || maySlashBeDash();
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
            String text = lexemes.at(at).text();
            if (text.indexOf('/') == 1
                    && lexemes.at(at).isNumber()
                    && text.charAt(0) > '1'
                    && text.charAt(0) <= '9'
                    && text.charAt(2) <= '9'
                    && NumberLabel.before(lexemes, at) != NumberLabel.SAMPLE_SIZE) {
                return true;
            }
        }
        return false;
    }

    // Scanners give * for ± too: 20–30 µm long [24.3 * 3.7 µm].
    private boolean mayBePlusMinus() {
        Lexeme before = lexemes.at(printed.first().start - 1);
        return printed.last().damagedTimes
                && (before.is(Kind.OPEN) || NumberLabel.before(lexemes, printed.first().start) == NumberLabel.MEAN)
                && axes.stream().allMatch(axis -> axis.usual.size() == 1);
    }

    /** Whether a number is out of all proportion to its neighbour, as 82 is in 7.5–82 µm. */
    boolean hasLostPoint(List<Measurement> read) {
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
        return printed.first().usual.size() > 2 && lexemes.at(before).is(Kind.OPEN) && lexemes.closing(before) < 0;
    }

    /** Whether 7, 5–9 µm may be 7,5–9 µm rather than a count and a size. */
    private boolean maySplitDecimal() {
        int start = printed.first().start;
        Lexeme first = lexemes.at(start);
        Numeral whole = lexemes.at(start - 1).is(",") ? Numeral.of(lexemes.at(start - 2)) : null;
        if (whole == null || whole.value().scale() != 0 || first.text().length() != 1 || !printed.hasUnit()) {
            return false;
        }
        if (lexemes.at(start - 3).is(Kind.TIMES) || lexemes.at(start - 5).is(Kind.TIMES)) {
            return true;
        }

        boolean usualCount = lexemes.at(start - 3).text().length() > 2
                && lexemes.at(start - 3).isWord()
                && Set.of("2", "4", "8").contains(lexemes.at(start - 2).text());
        boolean ascends = printed.first().usual.size() == 1
                || whole.value().compareTo(printed.first().last().numeral.value()) < 0;
        return first.is("5")
                && ascends
                && !usualCount
                && owner.subject() != Scale.PLANT
                && (printed.first().unit() == Unit.MICROMETRE || owner.nearest() == Scale.MUSHROOM);
    }
}
