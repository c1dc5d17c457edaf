package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;

/**
 * One axis, or several with times signs between them.
 *
 * @param end the index of the lexeme after them
 */
record PrintedAxes(List<PrintedAxis> axes, int end) {
    /** What fonts and scanners make of the times sign. They count only between two numbers. */
    private static final Set<String> DAMAGED_TIMES = GrammarWords.of("* ∗ ´ ¥ «");

    private static final int MOST_AXES = 4;
    private static final int MOST_WORDS = 4;

    static @Nullable PrintedAxes parse(Lexemes lexemes, int start) {
        int word = lexemes.before(start);
        Lexeme introduction = lexemes.at(lexemes.at(word).in(GrammarWords.ABOUT) ? lexemes.before(word) : word);
        List<PrintedAxis> axes = new ArrayList<>();
        PrintedAxis axis = AxisParser.parse(lexemes, start, false, introduction);
        while (axis != null && axes.size() < MOST_AXES) {
            axes.add(axis);
            int times = times(lexemes, axis);
            PrintedAxis next = times < 0
                    ? null
                    : AxisParser.parse(lexemes, afterQualifiers(lexemes, times + 1), true, introduction);
            if (next != null) {
                Lexeme sign = lexemes.at(times);
                next.damagedTimes = sign.in(DAMAGED_TIMES) || sign.is(":");
            }
            axis = next;
        }
        return axes.isEmpty() ? null : new PrintedAxes(axes, closeBracket(lexemes, start, axes));
    }

    /** The index of the sign or word that leads from this axis to another, or -1. */
    private static int times(Lexemes lexemes, PrintedAxis axis) {
        boolean finished = axis.hasUnit() || axis.direction != null;
        int at = finished ? lexemes.afterAbbreviation(axis.end - 1) : axis.end;
        Lexeme lexeme = lexemes.at(at);
        if (lexeme.is(Kind.TIMES)
                || (lexeme.cased().equals("by") && !lexemes.at(at + 2).in(GrammarWords.TIME))) {
            return at;
        } else if (lexeme.in(DAMAGED_TIMES) && at == axis.end) {
            return at;
        } else if (lexeme.is(":")) {
            return !finished && axis.usual.size() > 1 && !lexeme.glued() ? at : -1;
        } else if (axis.direction != null && !axis.hasUnit() && (lexeme.is("and") || lexeme.is(","))) {
            // 8–10 long and 4–5 µm wide
            return at;
        }
        // 5 mm wide at the base × 2 mm
        for (int word = at;
                finished && word < at + MOST_WORDS && lexemes.at(word).isWord();
                word++) {
            if (lexemes.startsSentence(word) || lexemes.at(word).in(GrammarWords.MEAN)) {
                break;
            } else if (lexemes.at(word + 1).is(Kind.TIMES)) {
                return word + 1;
            }
        }
        if (axis.direction != null
                && lexeme.is(Kind.OPEN)
                && lexemes.at(lexemes.closing(at) + 1).is(Kind.TIMES)) {
            axis.remarks.add(new PrintedAxis.Remark(at, lexemes.closing(at) + 1));
            return lexemes.closing(at) + 1;
        }
        return -1;
    }

    /** Passes over words such as {@code ca.} and {@code up to}. */
    private static int afterQualifiers(Lexemes lexemes, int start) {
        for (int at = start; at <= start + MOST_WORDS + 1; at++) {
            if (lexemes.at(at).isNumber() || lexemes.at(at).is(Kind.OPEN)) {
                Bound bound = Bound.before(lexemes, at);
                return (bound.edge() == start && bound.side() != Bound.Side.UNCLEAR) || lexemes.afterAbout(start) == at
                        ? at
                        : start;
            }
        }
        return start;
    }

    // (8–10 × 4–5) µm
    private static int closeBracket(Lexemes lexemes, int start, List<PrintedAxis> axes) {
        PrintedAxis last = axes.get(axes.size() - 1);
        PrintedUnit unit = axes.size() > 1 && !last.hasUnit() && lexemes.closing(start - 1) == last.end
                ? PrintedUnit.at(lexemes, last.end + 1, true)
                : null;
        if (unit == null || unit.mended()) {
            return last.end;
        }
        last.fillUnit(unit.unit());
        return unit.end();
    }

    PrintedAxis first() {
        return axes.get(0);
    }

    PrintedAxis last() {
        return axes.get(axes.size() - 1);
    }

    boolean hasUnit() {
        return axes.stream().anyMatch(PrintedAxis::hasUnit);
    }
}
