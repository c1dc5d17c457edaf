package org.taxabatch.measure;

import java.util.List;
import org.taxabatch.measure.Lexeme.Kind;
import org.taxabatch.measure.PrintedAxis.Point;

/** Reads a bracket of words in mid-size, and keeps its statistics: {@code 12–18 (x̄ = 15 ± 1, n = 30) × 3–4 µm}. */
final class RemarkReader {
    private RemarkReader() {}

    /** False if it has no word or label, and so is a damaged part of the size rather than a remark. */
    static boolean read(Lexemes lexemes, int start, int end, PrintedAxis axis) {
        boolean worded = false;
        boolean nested = false;
        for (int at = start; at < end; at++) {
            Lexeme lexeme = lexemes.at(at);
            boolean word = lexeme.isWord()
                    && !lexeme.isShortWord()
                    && !lexemes.at(at - 1).isNumber();
            worded |= word
                    || lexeme.is("=")
                    || lexeme.is("±")
                    || lexeme.in(GrammarWords.MEAN)
                    || lexeme.in(GrammarWords.DEVIATION);
            nested |= lexeme.is(Kind.OPEN);
        }
        if (!worded || lexemes.at(start).is(Kind.DASH)) {
            return false;
        }
        // Parsing only brackets that hold no others keeps the recursion one level deep.
        for (int at = start; at < end && !nested; at++) {
            PrintedAxes statistic = lexemes.at(at).isNumber() ? PrintedAxes.parse(lexemes, at) : null;
            NumberLabel label = lexemes.at(at).isNumber() ? NumberLabel.before(lexemes, at) : NumberLabel.NONE;
            if (label == NumberLabel.SAMPLE_SIZE) {
                axis.sampleSize = NumberLabel.sampleSize(lexemes.at(at));
            } else if (statistic != null) {
                keep(label, statistic.axes(), axis);
                at = statistic.end() - 1;
            }
        }
        return true;
    }

    private static void keep(NumberLabel label, List<PrintedAxis> statistic, PrintedAxis axis) {
        PrintedAxis first = statistic.get(0);
        axis.remarkHasNumbers |= label == NumberLabel.NONE && first.plusMinus == null;
        if (statistic.stream().anyMatch(each -> each.usual.size() > 1)) {
            return;
        }
        if (label == NumberLabel.MEAN || (label == NumberLabel.NONE && first.plusMinus != null)) {
            axis.means = statistic;
        } else if (label == NumberLabel.DEVIATION && statistic.size() == 1) {
            axis.deviation = new Point(first.last().numeral);
        }
    }
}
