package org.taxabatch.layout;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.character.Cell;
import org.taxabatch.character.CellKind;
import org.taxabatch.measure.Measurement;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.Circumstances;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.Subject;

/**
 * A value or a cell of the matrix, as Darwin Core's MeasurementOrFact holds it.
 *
 * @param words quoted from the description, with their place in it
 */
record Fact(
        String type,
        String verbatimType,
        String value,
        @Nullable String unit,
        String words) {
    /** Darwin Core's mark between the items of a list. */
    private static final String BETWEEN = " | ";

    private static final String MICROMETRES = "µm";

    static Fact of(Cell cell) {
        String value;
        if (cell instanceof Cell.Range range) {
            value = range(range.low(), range.high());
        } else {
            value = cell instanceof Cell.States states
                    ? String.join(BETWEEN, states.states())
                    : String.valueOf(((Cell.YesNo) cell).value());
        }
        return new Fact(
                cell.character().label(),
                cell.traits().stream().map(Fact::keys).distinct().collect(joining(BETWEEN)),
                value,
                cell.character().kind() == CellKind.SIZE ? MICROMETRES : null,
                cell.traits().stream().map(Fact::quoted).collect(joining("; ")));
    }

    static Fact of(StandardTrait standard) {
        Trait trait = standard.trait();
        Subject subject = standard.subject();
        String type = subject.term() == null || subject.unknown() != null
                ? keys(trait)
                : Stream.of(
                                subject.kind(),
                                subject.term().name(),
                                subject.part() == null ? "" : subject.part().name(),
                                standard.attribute())
                        .filter(word -> !word.isEmpty())
                        .collect(joining(" "));
        List<Measurement> axes = standard.numbers().micrometres();
        boolean sized = !standard.negated()
                && !axes.isEmpty()
                && axes.stream().allMatch(axis -> axis.low() != null || axis.high() != null);
        String value = sized
                ? axes.stream().map(axis -> range(axis.low(), axis.high())).collect(joining(" x "))
                : inWords(standard);
        return new Fact(type, keys(trait), value, sized ? MICROMETRES : null, quoted(trait) + qualifications(standard));
    }

    /** The value as printed. Darwin Core has no column for a denial, so one that stands outside the value is brought in. */
    private static String inWords(StandardTrait standard) {
        String value = standard.trait().value();
        return standard.negated() && !standard.deniesItself() ? "not " + value : value;
    }

    private static String qualifications(StandardTrait standard) {
        Circumstances at = standard.circumstances();
        String all = Stream.of(
                        at.frequency(),
                        at.condition(),
                        at.medium() == null ? null : "on " + at.medium(),
                        at.temperature() == null ? null : "at " + plain(at.temperature()) + " °C",
                        standard.numbers().note())
                .filter(Objects::nonNull)
                .collect(joining(", "));
        return all.isEmpty() ? "" : " [" + all + "]";
    }

    private static String range(@Nullable Double low, @Nullable Double high) {
        if (low == null || high == null) {
            return low != null ? ">=" + plain(low) : high != null ? "<=" + plain(high) : "";
        }
        return low.equals(high) ? plain(low) : plain(low) + "-" + plain(high);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String keys(Trait trait) {
        return String.join(" ", trait.path());
    }

    private static String quoted(Trait trait) {
        Span span = trait.span();
        return "“" + trait.value() + "” ("
                + (span == null ? "not found in the description" : "characters " + span.start() + "-" + span.end())
                + ")";
    }
}
