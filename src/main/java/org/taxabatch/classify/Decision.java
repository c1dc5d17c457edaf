package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.taxabatch.extract.Heading;
import org.taxabatch.extract.Prose;

/** Turns probabilities into labels. One name line that is missed or made up costs a whole taxon, so those get a second look. */
final class Decision {
    /** Names and descriptions in an unfamiliar style are more often missed than made up. */
    private static final double FAVOUR = 2;

    private static final double FAINT_NAME = 0.05;
    private static final double SURE_NAME = 0.9;
    private static final int LINES_TO_NAME = 10;
    private static final Pattern COLLECTION = Pattern.compile("(?:On|In|Ad|Hab\\.|Habitat:?) ");

    private final List<Line> lines;
    private final List<double[]> probabilities;
    private final List<Label> labels;

    private Decision(List<Line> lines, List<double[]> probabilities) {
        this.lines = lines;
        this.probabilities = probabilities;
        this.labels =
                new ArrayList<>(probabilities.stream().map(Decision::likeliest).toList());
    }

    static List<Label> labels(List<Line> lines, List<double[]> probabilities) {
        Decision decision = new Decision(lines, probabilities);
        decision.dropFalseNames();
        decision.findMissedNames();
        return decision.labels;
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

    /** A type or a host, with its authors and dates, looks much like a citation, and stands between two descriptions. */
    private void dropFalseNames() {
        boolean afterName = false;
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i).text();
            if (labels.get(i) == Label.NOMENCLATURE) {
                boolean named = afterName || nameness(i) > SURE_NAME || Heading.startsWithName(text);
                if (!named
                        || (lines.get(i).link() != Line.Link.RUNS_ON
                                && COLLECTION.matcher(text).lookingAt())) {
                    labels.set(i, Label.OTHER);
                }
            }
            Label label = labels.get(i);
            afterName = label == Label.NOMENCLATURE
                    || (afterName && (label == Label.PAGE_HEADER || label == Label.CAPTION));
        }
    }

    private void findMissedNames() {
        for (int i = 0; i < lines.size(); i++) {
            if (labels.get(i) == Label.DESCRIPTION
                    && (i == 0 || labels.get(i - 1) != Label.DESCRIPTION)
                    && !Prose.startsMidSentence(lines.get(i).text())) {
                findName(i);
            }
        }
    }

    /** A description that follows no name makes a name of the likeliest line before it, if that is likely at all. */
    private void findName(int description) {
        int best = Heading.of(lines.get(description).text()).isPresent() ? description : -1;
        double most = FAINT_NAME;
        for (int i = description - 1; i >= Math.max(0, description - LINES_TO_NAME); i--) {
            if (labels.get(i) == Label.NOMENCLATURE) {
                return;
            }
            if (labels.get(i) == Label.DESCRIPTION) {
                break;
            }
            Line line = lines.get(i);
            if (labels.get(i) == Label.OTHER
                    && line.link() != Line.Link.RUNS_ON
                    && nameness(i) > most
                    && Heading.startsWithName(line.text())) {
                best = i;
                most = nameness(i);
            }
        }
        if (best >= 0) {
            labels.set(best, Label.NOMENCLATURE);
        }
    }

    private double nameness(int i) {
        return Label.NOMENCLATURE.in(probabilities.get(i));
    }
}
