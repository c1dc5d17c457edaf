package org.taxabatch.classify;

import java.util.List;
import org.taxabatch.extract.LabelledLine;

/** Consecutive lines with text, their features and their true labels. */
record Passage(List<Line> lines, List<int[]> wording, List<Label> labels) {
    static Passage of(List<LabelledLine> labelled) {
        List<Line> lines =
                Line.withText(labelled.stream().map(LabelledLine::text).toList());
        List<Label> labels = lines.stream()
                .map(line -> Label.of(labelled.get(line.index()).role()))
                .toList();
        return new Passage(lines, LineFeatures.of(lines, FormatVersion.SECOND), labels);
    }

    int size() {
        return lines.size();
    }
}
