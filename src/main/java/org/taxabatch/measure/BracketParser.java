package org.taxabatch.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;
import org.taxabatch.measure.PrintedAxis.Bracket;
import org.taxabatch.measure.PrintedAxis.Point;

/** Reads the numbers in a bracket of an axis: {@code (7–)}, {@code [–12]}, {@code (rarely 12)}, {@code (8–10)}. */
final class BracketParser {
    private static final Set<String> HEDGES = GrammarWords.of("or up to very");
    private static final Set<String> DASHES = GrammarWords.of("~ to");
    private static final int MOST_NUMBERS = 3;
    private static final int MOST_HEDGES = 4;

    private final Lexemes lexemes;
    private final PrintedAxis axis;

    BracketParser(Lexemes lexemes, PrintedAxis axis) {
        this.lexemes = lexemes;
        this.axis = axis;
    }

    /** Null unless a bracket opens at this index and holds nothing else. */
    @Nullable
    Bracket at(int open) {
        if (!lexemes.at(open).is(Kind.OPEN)) {
            return null;
        }
        int first = isDash(open + 1) ? open + 2 : afterHedges(open + 1);
        List<Point> points = new ArrayList<>();
        int end = numbers(afterIntroduction(first), points);
        if (points.isEmpty()) {
            return null;
        }
        PrintedUnit unit = PrintedUnit.at(lexemes, end, false);
        if (unit != null) {
            points.forEach(point -> point.unit = unit.unit());
            end = lexemes.afterAbbreviation(unit.end() - 1);
        }
        boolean dashAfter = isDash(end);
        end = dashAfter || lexemes.at(end).is("+") || lexemes.at(end).is("?") ? end + 1 : end;
        end = lexemes.at(end).is("or") && lexemes.at(end + 1).is("more") ? end + 2 : end;
        return lexemes.at(end).is(Kind.CLOSE)
                ? new Bracket(points, first > open + 1 || dashAfter, axis.usual.size(), end + 1)
                : null;
    }

    /** Collects numbers with dashes between them, and gives the index after them. */
    int numbers(int start, List<Point> points) {
        int end = start;
        for (int index = start; points.size() < MOST_NUMBERS; index += 2) {
            Numeral numeral = Numeral.of(lexemes.at(index));
            if (numeral == null) {
                break;
            }
            points.add(new Point(numeral));
            end = index + 1;
            if (!lexemes.at(end).is(Kind.DASH) && !lexemes.at(end).in(DASHES)) {
                break;
            }
        }
        return end;
    }

    /** The index after words such as {@code or very rarely}. */
    int afterHedges(int start) {
        int index = start;
        while (index < start + MOST_HEDGES
                && (lexemes.at(index).in(GrammarWords.RARELY)
                        || lexemes.at(index).in(HEDGES))) {
            index++;
        }
        return index;
    }

    private int afterIntroduction(int start) {
        if (!lexemes.at(start).is("range")) {
            return lexemes.afterAbout(start);
        }
        return lexemes.at(start + 1).is(":") || lexemes.at(start + 1).is("=") ? start + 2 : start + 1;
    }

    private boolean isDash(int index) {
        Lexeme lexeme = lexemes.at(index);
        boolean damaged =
                lexeme.is("±") && lexeme.glued() && lexemes.at(index + 1).glued();
        return lexeme.is(Kind.DASH) || lexeme.is("~") || (damaged && (axis.usual.isEmpty() || axis.plusMinusAsDash));
    }
}
