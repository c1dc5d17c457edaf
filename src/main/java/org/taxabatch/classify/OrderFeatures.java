package org.taxabatch.classify;

import java.util.Arrays;
import java.util.List;

/** Features of the second pass that follow the order of a treatment: a name, its description, then other sections. */
final class OrderFeatures {
    private static final int SIGNS = 12 + 2 * SectionHeading.Kind.values().length;

    /** Each sign alone, and times the line's and its paragraph's likelihood of being a name and a description. */
    static final int DIMENSIONS = 5 * SIGNS;

    private static final double MEMORY = 0.93;

    private final List<Line> lines;
    private final List<double[]> guesses;
    private final List<LineSetting> settings;
    private final double[] nameAwaitingDescription;
    private final double[] descriptionAwaitingName;
    private final double[] descriptionBehind;

    OrderFeatures(List<Line> lines, List<double[]> guesses) {
        this.lines = lines;
        this.guesses = guesses;
        settings = LineSetting.of(lines);
        nameAwaitingDescription = nearest(Label.NOMENCLATURE, Label.DESCRIPTION, 1);
        descriptionAwaitingName = nearest(Label.DESCRIPTION, Label.NOMENCLATURE, -1);
        descriptionBehind = nearest(Label.DESCRIPTION, Label.NOMENCLATURE, 1);
    }

    /** For each line, how surely one with the first label comes before it in this direction, with none of the second between. */
    private double[] nearest(Label sought, Label ending, int direction) {
        double[] nearest = new double[lines.size()];
        double carried = 0;
        for (int i = direction > 0 ? 0 : nearest.length - 1; i >= 0 && i < nearest.length; i += direction) {
            nearest[i] = carried;
            carried = Math.max(sought.in(guesses.get(i)), MEMORY * carried * (1 - ending.in(guesses.get(i)) / 2));
        }
        return nearest;
    }

    void write(int index, double[] paragraph, double[] values, int at) {
        LineSetting setting = settings.get(index);
        Line line = lines.get(index);
        double[] first = {
            nameAwaitingDescription[index],
            descriptionAwaitingName[index],
            descriptionBehind[index],
            descriptionBehind[index] * descriptionAwaitingName[index],
            nameAwaitingDescription[index] * descriptionAwaitingName[index],
            setting.measuringShare(),
            setting.narratingShare(),
            setting.paragraphsAfterName() == 0 ? 1 : 0,
            1.0 / (1 + setting.paragraphsAfterName()),
            line.link() == Line.Link.RUNS_ON ? 1 : 0,
            line.link() == Line.Link.BREAKS ? 1 : 0,
            Math.min(line.text().length(), 80) / 80.0
        };
        double[] signs = Arrays.copyOf(first, SIGNS);
        if (setting.section() != null) {
            int section =
                    first.length + 2 * List.of(SectionHeading.Kind.values()).indexOf(setting.section());
            signs[section + Math.min(setting.paragraphsInSection(), 1)] = setting.paragraphsInSection() < 4 ? 1 : 0.3;
        }
        double[] guess = guesses.get(index);
        double[] factors = {
            1,
            Label.NOMENCLATURE.in(guess),
            Label.DESCRIPTION.in(guess),
            Label.NOMENCLATURE.in(paragraph),
            Label.DESCRIPTION.in(paragraph)
        };
        for (double factor : factors) {
            for (double sign : signs) {
                values[at++] = factor * sign;
            }
        }
    }
}
