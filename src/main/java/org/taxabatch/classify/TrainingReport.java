package org.taxabatch.classify;

import java.util.List;
import java.util.Locale;

/**
 * What a classifier was trained on, and how a twin of it did on documents that the twin had not seen.
 *
 * @param lines the lines with text in all the documents
 * @param linesUsed fewer than {@code lines} if they were past the trainer's limit
 * @param setAside the documents that the scores were measured on; none if there was only one
 */
public record TrainingReport(int documents, long lines, int linesUsed, List<String> setAside, List<Score> scores) {
    /** A table for a log or a terminal. */
    public String text() {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT, "Trained on %d of %d lines from %d document(s).\n", linesUsed, lines, documents));
        if (setAside.isEmpty()) {
            return text + "No scores: a second document is needed to set aside.\n";
        }
        text.append("Scores by line on ").append(setAside.size()).append(" document(s) set aside:\n");
        return text + table(scores);
    }

    static String table(List<Score> scores) {
        StringBuilder table = new StringBuilder("label            precision  recall     F1   lines\n");
        for (Score score : scores) {
            table.append(String.format(
                    Locale.ROOT,
                    "%-16s %9.3f %7.3f %6.3f %7d\n",
                    score.label().written(),
                    score.precision(),
                    score.recall(),
                    score.f1(),
                    score.lines()));
        }
        return table.toString();
    }
}
