package org.taxabatch.measure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Lexeme.Kind;
import org.taxabatch.measure.PrintedAxis.Bracket;
import org.taxabatch.measure.PrintedAxis.Point;
import org.taxabatch.measure.PrintedAxis.Remark;

/**
 * Reads one axis, as far as it follows the grammar. Whether it stopped at the end of the size is for its caller to judge.
 *
 * <pre>
 * axis = bracket* number (dash number | ± number | bracket | remark | unit)* direction?
 * </pre>
 */
final class AxisParser {
    private static final Set<String> RANGE_WORDS = GrammarWords.of("to à a bis ad through until till");
    private static final Set<String> RANGE_SIGNS = GrammarWords.of("~ ÷ …");
    private static final int MOST_STEPS = 16;

    private final Lexemes lexemes;
    private final PrintedAxis axis;
    private final BracketParser brackets;
    private final boolean inProduct;
    private final Lexeme introduction;
    private int at;
    /** Whether a unit followed the last number. */
    private boolean afterUnit;

    private AxisParser(Lexemes lexemes, int start, boolean inProduct, Lexeme introduction) {
        this.lexemes = lexemes;
        this.inProduct = inProduct;
        this.introduction = introduction;
        axis = new PrintedAxis(start);
        brackets = new BracketParser(lexemes, axis);
        at = start;
    }

    /** @param introduction the word before the whole size, which may be {@code between} or {@code from} */
    static @Nullable PrintedAxis parse(Lexemes lexemes, int start, boolean inProduct, Lexeme introduction) {
        AxisParser parser = new AxisParser(lexemes, start, inProduct, introduction);
        return parser.beginning() ? parser.rest() : null;
    }

    private boolean beginning() {
        for (Bracket bracket = brackets.at(at);
                bracket != null && axis.brackets.size() < 3;
                bracket = brackets.at(at)) {
            at = bracket.end();
            if (!bracket.extreme() && axis.brackets.isEmpty() && endsAxis(at)) {
                // (8–10) × (4–5) µm
                return axis.usual.addAll(bracket.points());
            }
            axis.brackets.add(bracket);
            at = lexemes.at(at).is(Kind.DASH) ? at + 1 : at;
        }
        return number(at);
    }

    private PrintedAxis rest() {
        axis.numbersEnd = at;
        for (int step = 0; step < MOST_STEPS; step++) {
            if (!(unit()
                    || bracketedPlusMinus()
                    || plusMinus()
                    || range()
                    || extreme()
                    || openEnd()
                    || aside()
                    || remark(at))) {
                break;
            }
            axis.numbersEnd = at;
        }
        // An abbreviated unit's full stop may stand in mid-size: 2 in. long, 5 mm. × 2 mm.
        int next = afterUnit ? lexemes.afterAbbreviation(at - 1) : at;
        DirectionWord direction = DirectionWord.at(lexemes, next);
        if (direction != null) {
            axis.direction = direction.direction();
            at = direction.end();
            openEnd();
        }
        axis.end = at;
        axis.fillUnit(axis.last().unit != null ? axis.last().unit : axis.unit());
        return axis;
    }

    private boolean number(int index) {
        Numeral numeral = Numeral.of(lexemes.at(index));
        if (numeral == null) {
            return false;
        }
        axis.usual.add(new Point(numeral));
        at = index + 1;
        afterUnit = false;
        return true;
    }

    private boolean unit() {
        PrintedUnit unit = afterUnit ? null : unitAt(at);
        if (unit == null) {
            return false;
        }
        axis.fillUnit(unit.unit());
        axis.illegibleUnit |= unit.unit() == null;
        axis.mendedUnit |= unit.mended();
        at = unit.end();
        afterUnit = true;
        return true;
    }

    // 9 (±0.5) µm
    private boolean bracketedPlusMinus() {
        boolean bracketed = lexemes.at(at + 1).is("±") && lexemes.closing(at) == at + 3 && !axis.plusMinusAsDash;
        Numeral numeral = bracketed ? Numeral.of(lexemes.at(at + 2)) : null;
        if (numeral == null || !axis.last().exceeds(new Point(numeral))) {
            return false;
        }
        axis.plusMinus = new Point(numeral);
        at += 4;
        return true;
    }

    private boolean plusMinus() {
        Lexeme sign = lexemes.at(at);
        Numeral next = sign.is("±") || sign.is("+") ? Numeral.of(lexemes.at(at + 1)) : null;
        if (next == null || axis.plusMinus != null) {
            return false;
        }
        BigDecimal before = axis.last().numeral.value();
        if (sign.is("±")
                && next.value().compareTo(before) > 0
                && !afterUnit
                && (sign.mended() || sign.end() - sign.start() == 1)) {
            // Some PDF fonts give ± for the dash.
            axis.mendedSign = true;
            axis.plusMinusAsDash = true;
            return number(at + 1);
        }
        if (sign.is("+")) {
            boolean small = 4 * next.value().doubleValue() < before.doubleValue();
            if (!small || before.scale() == 0 || next.value().scale() == 0 || axis.usual.size() > 1) {
                return false;
            }
            axis.mendedSign = true;
        }
        axis.plusMinus = new Point(next);
        at += 2;
        afterUnit = false;
        return true;
    }

    private boolean range() {
        int next = afterDash();
        if (next < 0) {
            // 8(9)10
            boolean afterBracket = lexemes.at(at - 1).is(Kind.CLOSE) && axis.remarks.isEmpty() && !afterUnit;
            return afterBracket && (lexemes.at(at).glued() || lexemes.at(at - 2).is(Kind.DASH)) && number(at);
        }
        if (!afterUnit && lexemes.at(next).is(Kind.OPEN) && lexemes.at(next + 2).is("±") && remark(next)) {
            return true;
        }
        Bracket bracket = afterUnit ? null : brackets.at(next);
        if (bracket != null) {
            axis.brackets.add(bracket);
            at = bracket.end();
            return true;
        }
        next = lexemes.afterAbout(next);
        boolean word = lexemes.at(at).isWord();
        boolean mended = lexemes.at(at).is("_");
        if (axis.plusMinus != null || (afterUnit && !leadsToUnit(next)) || !number(next)) {
            return false;
        }
        axis.joinedByWord |= word;
        axis.mendedSign |= mended;
        return true;
    }

    /** The index after the dash, or the words for one, that stand here; or -1. */
    private int afterDash() {
        Lexeme lexeme = lexemes.at(at);
        Lexeme next = lexemes.at(at + 1);
        if (afterUnit && lexeme.is(".") && (next.cased().equals("to") || (next.is(Kind.DASH) && next.glued()))) {
            return at + 2;
        } else if (lexeme.is(Kind.DASH)) {
            // 1- to 3-septate; a dash that was repeated after a line's end
            boolean suspended = next.is("to") || next.is("or") || next.is("and") || next.is(",") || next.is(Kind.DASH);
            return suspended ? at + 2 : at + 1;
        }
        boolean lone = axis.usual.size() == 1;
        if (lexeme.is("or")) {
            // 8 or 10 µm and 1–2 or 3-septate are ranges; 8–10 or 12–14 µm is two.
            boolean single = lone && !lexemes.at(at + 2).is(Kind.DASH);
            return single || (!afterUnit && lexemes.at(at + 3).isWord()) ? at + 1 : -1;
        } else if (lexeme.is("and")) {
            return lone && introduction.is("between") ? at + 1 : -1;
        } else if (lexeme.is("up") && next.is("to")) {
            return introduction.is("from") ? at + 2 : -1;
        }
        boolean sign = lexeme.in(RANGE_SIGNS) || (lexeme.is("_") && lexeme.glued() && next.glued());
        boolean word = lone && lexeme.in(RANGE_WORDS) && !lexeme.glued() && !lexeme.isCapitalized();
        return lexeme.is("to") || (!afterUnit && (word || sign)) ? at + 1 : -1;
    }

    private boolean extreme() {
        Bracket bracket = brackets.at(at);
        if (bracket == null) {
            return unclosedExtreme();
        }
        boolean ownUnit = bracket.points().get(bracket.points().size() - 1).unit != null;
        boolean rangeOfMean = axis.usual.size() == 1 && bracket.points().size() == 2 && !ownUnit;
        if (afterUnit ? !lexemes.at(at + 1).is(Kind.DASH) && !rangeOfMean : ownUnit && !bracket.extreme()) {
            return false;
        }
        axis.brackets.add(bracket);
        at = bracket.end();
        return true;
    }

    // 8–10(–12 × 4–5 µm
    private boolean unclosedExtreme() {
        boolean opens = lexemes.at(at).is(Kind.OPEN) && lexemes.at(at + 1).is(Kind.DASH) && !afterUnit;
        Numeral numeral = opens ? Numeral.of(lexemes.at(at + 2)) : null;
        if (numeral == null || !endsAxis(at + 3)) {
            return false;
        }
        at += 3;
        axis.brackets.add(new Bracket(List.of(new Point(numeral)), true, axis.usual.size(), at));
        axis.mendedSign = true;
        return true;
    }

    private boolean openEnd() {
        if (lexemes.at(at).is("±") && lexemes.at(at).glued() && unitAt(at + 1) != null) {
            // 5± mm is about 5 mm.
            at++;
            return true;
        }
        boolean plus = lexemes.at(at).is("+") && !lexemes.at(at + 1).isNumber() && !afterUnit;
        Bound bound = plus ? new Bound(Bound.Side.LOWER, at + 1) : Bound.after(lexemes, at);
        if (bound == null) {
            return false;
        }
        axis.bound = bound.side();
        at = bound.edge();
        return true;
    }

    /** What a bracket would hold, set off by a comma instead: {@code 8–10, rarely 12 × 4 µm}. */
    private boolean aside() {
        int word = lexemes.at(at).is(",") ? at + 1 : at;
        word = lexemes.at(word).is("or") || lexemes.at(word).is("but") ? word + 1 : word;
        boolean rare = lexemes.at(word).in(GrammarWords.RARELY);
        if (afterUnit || axis.usual.size() < 2 || !(rare || lexemes.at(word).in(GrammarWords.MOSTLY))) {
            return false;
        }
        List<Point> points = new ArrayList<>();
        int end = brackets.numbers(brackets.afterHedges(word + 1), points);
        end = lexemes.at(end).is(",") && endsAxis(end + 1) ? end + 1 : end;
        if (points.isEmpty() || !endsAxis(end)) {
            return false;
        }
        if (rare) {
            axis.brackets.add(new Bracket(points, true, axis.usual.size(), end));
        } else if (points.get(points.size() - 1).exceeds(axis.last())) {
            return false;
        }
        at = end;
        return true;
    }

    private boolean remark(int open) {
        int close = lexemes.closing(open);
        if (close < 0) {
            return false;
        }
        Lexeme next = lexemes.at(close + 1);
        boolean goesOn = afterUnit
                ? next.is(Kind.TIMES)
                : endsAxis(close + 1)
                        || (next.is(Kind.DASH) && lexemes.at(close + 2).isNumber())
                        || (next.is(Kind.OPEN) && endsAxis(lexemes.closing(close + 1) + 1));
        if (!goesOn || !RemarkReader.read(lexemes, open + 1, close, axis)) {
            return false;
        }
        axis.remarks.add(new Remark(open, close + 1));
        at = close + 1;
        return true;
    }

    private boolean leadsToUnit(int start) {
        int end = brackets.numbers(start, new ArrayList<>());
        return endsAxis(lexemes.at(end).is(Kind.OPEN) ? lexemes.closing(end) + 1 : end);
    }

    private boolean endsAxis(int index) {
        return index > 0 && (lexemes.at(index).is(Kind.TIMES) || unitAt(index) != null);
    }

    private @Nullable PrintedUnit unitAt(int index) {
        return PrintedUnit.at(lexemes, index, inProduct);
    }
}
