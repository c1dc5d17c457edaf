package org.taxabatch.measure;

import java.util.List;
import org.taxabatch.measure.PrintedAxis.Point;
import org.taxabatch.measure.Token.Kind;

/** Reads a bracket of words in mid-size, and keeps its statistics: {@code 12–18 (x̄ = 15 ± 1, n = 30) × 3–4 µm}. */
final class RemarkReader {
    private RemarkReader() {}

    /** False if it has no word or label, and so is a damaged part of the size rather than a remark. */
    static boolean read(Tokens tokens, int start, int end, PrintedAxis axis) {
        boolean worded = false;
        boolean nested = false;
        for (int at = start; at < end; at++) {
            Token token = tokens.at(at);
            boolean word =
                    token.isWord() && !token.isShortWord() && !tokens.at(at - 1).isNumber();
            worded |= word || token.is("=") || token.is("±") || token.in(Words.MEAN) || token.in(Words.DEVIATION);
            nested |= token.is(Kind.OPEN);
        }
        if (!worded || tokens.at(start).is(Kind.DASH)) {
            return false;
        }
        // Parsing only brackets that hold no others keeps the recursion one level deep.
        for (int at = start; at < end && !nested; at++) {
            PrintedAxes statistic = tokens.at(at).isNumber() ? PrintedAxes.parse(tokens, at) : null;
            Label label = tokens.at(at).isNumber() ? Label.before(tokens, at) : Label.NONE;
            if (label == Label.SAMPLE_SIZE) {
                axis.sampleSize = Label.sampleSize(tokens.at(at));
            } else if (statistic != null) {
                keep(label, statistic.axes(), axis);
                at = statistic.end() - 1;
            }
        }
        return true;
    }

    private static void keep(Label label, List<PrintedAxis> statistic, PrintedAxis axis) {
        PrintedAxis first = statistic.get(0);
        axis.remarkHasNumbers |= label == Label.NONE && first.plusMinus == null;
        if (statistic.stream().anyMatch(each -> each.usual.size() > 1)) {
            return;
        }
        if (label == Label.MEAN || (label == Label.NONE && first.plusMinus != null)) {
            axis.means = statistic;
        } else if (label == Label.DEVIATION && statistic.size() == 1) {
            axis.deviation = new Point(first.last().numeral);
        }
    }
}
