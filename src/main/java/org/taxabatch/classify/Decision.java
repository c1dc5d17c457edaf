package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.extract.Prose;

/** Turns probabilities into labels, leaning to the side on which a mistake does not lose a taxon. */
final class Decision {
    private static final double FAVOUR = 2;
    private static final double FAINT_NAME = 0.05;
    private static final int LINES_TO_NAME = 10;

    private Decision() {}

    static List<Label> labels(List<Line> lines, List<double[]> probabilities) {
        List<Label> labels = new ArrayList<>(probabilities.stream().map(Decision::likeliest).toList());
        for (int i = 1; i < lines.size(); i++) {
            if (labels.get(i) == Label.DESCRIPTION
                    && labels.get(i - 1) != Label.DESCRIPTION
                    && !Prose.startsMidSentence(lines.get(i).text())) {
                findName(lines, probabilities, labels, i);
            }
        }
        return labels;
    }

    private static Label likeliest(double[] probabilities) {
        Label best = Label.OTHER;
        for (Label label : Label.ALL) {
            best = weight(label, probabilities) > weight(best, probabilities) ? label : best;
        }
        return best;
    }

    private static double weight(Label label, double[] probabilities) {
        return label.in(probabilities) * (label == Label.NOMENCLATURE || label == Label.DESCRIPTION ? FAVOUR : 1);
    }

    /** A description that follows no name makes a name of the likeliest line before it, if that is likely at all. */
    private static void findName(List<Line> lines, List<double[]> probabilities, List<Label> labels, int description) {
        int best = -1;
        double most = FAINT_NAME;
        for (int i = description - 1; i >= Math.max(0, description - LINES_TO_NAME); i--) {
            if (labels.get(i) == Label.NOMENCLATURE) {
                return;
            }
            if (labels.get(i) == Label.DESCRIPTION) {
                break;
            }
            double probability = Label.NOMENCLATURE.in(probabilities.get(i));
            if (labels.get(i) == Label.OTHER && lines.get(i).link() != Line.Link.RUNS_ON && probability > most) {
                best = i;
                most = probability;
            }
        }
        if (best >= 0) {
            labels.set(best, Label.NOMENCLATURE);
        }
    }
}
