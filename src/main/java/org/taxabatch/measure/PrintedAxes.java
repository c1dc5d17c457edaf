package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Token.Kind;

/**
 * One axis, or several with times signs between them.
 *
 * @param end the index of the token after them
 */
record PrintedAxes(List<PrintedAxis> axes, int end) {
    /** What fonts and scanners make of the times sign. They count only between two numbers. */
    private static final Set<String> DAMAGED_TIMES = Words.of("* ∗ ´ ¥ «");

    private static final int MOST_AXES = 4;
    private static final int MOST_WORDS = 4;

    static @Nullable PrintedAxes parse(Tokens tokens, int start) {
        int word = tokens.before(start);
        Token introduction = tokens.at(tokens.at(word).in(Words.ABOUT) ? tokens.before(word) : word);
        List<PrintedAxis> axes = new ArrayList<>();
        PrintedAxis axis = AxisParser.parse(tokens, start, false, introduction);
        while (axis != null && axes.size() < MOST_AXES) {
            axes.add(axis);
            int times = times(tokens, axis);
            PrintedAxis next =
                    times < 0 ? null : AxisParser.parse(tokens, afterQualifiers(tokens, times + 1), true, introduction);
            if (next != null) {
                Token sign = tokens.at(times);
                next.damagedTimes = sign.in(DAMAGED_TIMES) || sign.is(":");
            }
            axis = next;
        }
        return axes.isEmpty() ? null : new PrintedAxes(axes, closeBracket(tokens, start, axes));
    }

    /** The index of the sign or word that leads from this axis to another, or -1. */
    private static int times(Tokens tokens, PrintedAxis axis) {
        boolean finished = axis.hasUnit() || axis.direction != null;
        int at = finished ? tokens.afterAbbreviation(axis.end - 1) : axis.end;
        Token token = tokens.at(at);
        if (token.is(Kind.TIMES)
                || (token.cased().equals("by") && !tokens.at(at + 2).in(Words.TIME))) {
            return at;
        } else if (token.in(DAMAGED_TIMES) && at == axis.end) {
            return at;
        } else if (token.is(":")) {
            return !finished && axis.usual.size() > 1 && !token.glued() ? at : -1;
        } else if (axis.direction != null && !axis.hasUnit() && (token.is("and") || token.is(","))) {
            // 8–10 long and 4–5 µm wide
            return at;
        }
        // 5 mm wide at the base × 2 mm
        for (int word = at;
                finished && word < at + MOST_WORDS && tokens.at(word).isWord();
                word++) {
            if (tokens.startsSentence(word) || tokens.at(word).in(Words.MEAN)) {
                break;
            } else if (tokens.at(word + 1).is(Kind.TIMES)) {
                return word + 1;
            }
        }
        if (axis.direction != null
                && token.is(Kind.OPEN)
                && tokens.at(tokens.closing(at) + 1).is(Kind.TIMES)) {
            axis.remarks.add(new PrintedAxis.Remark(at, tokens.closing(at) + 1));
            return tokens.closing(at) + 1;
        }
        return -1;
    }

    /** Passes over words such as {@code ca.} and {@code up to}. */
    private static int afterQualifiers(Tokens tokens, int start) {
        for (int at = start; at <= start + MOST_WORDS + 1; at++) {
            if (tokens.at(at).isNumber() || tokens.at(at).is(Kind.OPEN)) {
                Bound bound = Bound.before(tokens, at);
                return (bound.edge() == start && bound.side() != Bound.Side.UNCLEAR) || tokens.afterAbout(start) == at
                        ? at
                        : start;
            }
        }
        return start;
    }

    // (8–10 × 4–5) µm
    private static int closeBracket(Tokens tokens, int start, List<PrintedAxis> axes) {
        PrintedAxis last = axes.get(axes.size() - 1);
        PrintedUnit unit = axes.size() > 1 && !last.hasUnit() && tokens.closing(start - 1) == last.end
                ? PrintedUnit.at(tokens, last.end + 1, true)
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
