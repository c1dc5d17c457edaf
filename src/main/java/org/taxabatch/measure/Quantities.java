package org.taxabatch.measure;

import static org.taxabatch.measure.MeasurementNote.UNREAD;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Quantity.Kind;
import org.taxabatch.taxon.Span;

/** Divides a description's numbers into quantities. Every number lies in exactly one. */
final class Quantities {
    private final Lexemes lexemes;
    private final SizeStart sizeStart;
    private final SizeEnd sizeEnd;
    /** The index of the lexeme after the last quantity. */
    private int done;

    private Quantities(Lexemes lexemes) {
        this.lexemes = lexemes;
        sizeStart = new SizeStart(lexemes);
        sizeEnd = new SizeEnd(lexemes);
    }

    static List<Quantity> in(Lexemes lexemes) {
        Quantities scan = new Quantities(lexemes);
        List<Quantity> found = new ArrayList<>();
        for (int at = 0; at < lexemes.size(); at = Math.max(at + 1, scan.done)) {
            Quantity quantity = scan.startingAt(at);
            if (quantity != null) {
                found.add(quantity);
                scan.done = quantity.end();
            }
        }
        return Statistics.attached(lexemes, found);
    }

    private @Nullable Quantity startingAt(int start) {
        Lexeme first = lexemes.at(start);
        if (first.is("µm") && start > done && isDamagedNumber(lexemes.at(start - 1))) {
            return unparsed(Kind.SIZE, NumberLabel.NONE, start - 1, start + 1);
        } else if (!first.isNumber() && !first.is(Lexeme.Kind.OPEN)) {
            return null;
        }
        PrintedAxes printed = PrintedAxes.parse(lexemes, start);
        if (printed == null && !first.isNumber()) {
            return null;
        }
        NumberLabel label = NumberLabel.before(lexemes, start);
        if (printed == null) {
            return unreadable(label, start, sizeEnd.ofUnreadable(start + 1, false));
        } else if (label == NumberLabel.NO_MEASUREMENT || (printed.hasUnit() && NoSizes.isNoSize(lexemes, printed))) {
            return unparsed(Kind.OTHER, label, start, printed.end());
        }
        boolean closed = printed.last().hasUnit() || printed.last().direction != null;
        boolean starts = sizeStart.isAt(start)
                || (label != NumberLabel.NONE && !lexemes.at(start).glued())
                || (label != NumberLabel.NONE && lexemes.at(start - 1).is("="));
        if (starts && !sizeEnd.continues(printed.end(), closed)) {
            return parsed(label, printed);
        }
        Quantity whole = unreadable(label, start, sizeEnd.ofUnreadable(printed.end(), closed));
        // The 2 of "2 and 4" is still a count.
        Lexeme next = lexemes.at(printed.end());
        boolean beforeWord = next.is(",") || (next.isWord() && !next.glued() && !next.isShortWord());
        return starts && !whole.isSize() && beforeWord ? parsed(label, printed) : whole;
    }

    private static boolean isDamagedNumber(Lexeme lexeme) {
        return (lexeme.is(Lexeme.Kind.SIGN) && !lexeme.is("/"))
                || lexeme.is(Lexeme.Kind.TIMES)
                || (lexeme.isShortWord() && !lexeme.is("in"));
    }

    private Quantity parsed(NumberLabel label, PrintedAxes printed) {
        int start = printed.first().start;
        // A product, or a number with a direction, is a size even if its unit was lost.
        boolean size = printed.hasUnit()
                || (label != NumberLabel.RATIO && (printed.axes().size() > 1 || isDirected(printed.first())));
        boolean mended = printed.first().points().stream().anyMatch(point -> point.numeral.mended());
        if (size ? NoSizes.isPowerOfTen(lexemes, printed) : mended || NoSizes.isCode(lexemes, printed)) {
            return unparsed(Kind.OTHER, label, start, printed.end());
        }
        Bound bound = Bound.before(lexemes, start);
        if (bound.edge() < done || (!size && isBetweenStates(bound))) {
            bound = new Bound(Bound.Side.NONE, start);
        }
        Numbers numbers = SizeReader.read(lexemes, printed, bound, size);
        boolean bounded = numbers.axes().isEmpty() || !numbers.axes().get(0).isRange();
        int end = printed.end() > printed.last().end ? printed.end() : printed.last().numbersEnd;
        return new Quantity(
                size ? Kind.SIZE : Kind.COUNT,
                label,
                start,
                printed.end(),
                span(bounded ? bound.edge() : start, end),
                printed.axes().stream()
                        .map(axis -> span(axis.start, axis.numbersEnd))
                        .toList(),
                printed.axes().stream()
                        .flatMap(axis -> axis.remarks.stream())
                        .map(remark -> span(remark.start(), remark.end()))
                        .toList(),
                size || !numbers.doubtful() ? numbers : Numbers.NONE);
    }

    // 10–16 in diameter, but not 2 long spines.
    private boolean isDirected(PrintedAxis axis) {
        return axis.direction == Direction.DIAMETER
                || (axis.direction != null && !lexemes.at(axis.end).isWord());
    }

    // aseptate to 3-septate
    private boolean isBetweenStates(Bound bound) {
        return lexemes.at(bound.edge()).is("to") && lexemes.at(bound.edge() - 1).isWord();
    }

    private Quantity unreadable(NumberLabel label, int start, int end) {
        boolean size = false;
        for (int at = start + 1; at < end && !size; at++) {
            size = PrintedUnit.at(lexemes, at, false) != null
                    || (lexemes.at(at).is(Lexeme.Kind.TIMES)
                            && at + 1 < end
                            && !lexemes.at(at - 1).is("."));
        }
        return unparsed(size && label != NumberLabel.NO_MEASUREMENT ? Kind.SIZE : Kind.OTHER, label, start, end);
    }

    private Quantity unparsed(Kind kind, NumberLabel label, int start, int end) {
        Numbers numbers = kind == Kind.SIZE ? Numbers.none(UNREAD) : Numbers.NONE;
        return new Quantity(kind, label, start, end, span(start, end), List.of(), List.of(), numbers);
    }

    private Span span(int start, int end) {
        return new Span(lexemes.at(start).start(), lexemes.at(end - 1).end());
    }
}
