package org.taxabatch.score;

import jakarta.json.JsonObject;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;

/** A model's results on a labelled set, so far. A description on which it failed counts with all that it missed. */
public final class Scorecard {
    private Agreement total = new Agreement(0, 0, 0, 0, 0, 0, 0);
    private long descriptions;
    private long characters;
    private long unfinished;
    private long dropped;

    public void add(String description, JsonObject labelled, Translation translation) {
        total = total.plus(Agreement.of(labelled, translation.features().toJson()));
        descriptions++;
        characters += description.length();
        unfinished += translation.status() == Status.PARTIAL || translation.status() == Status.FAILED ? 1 : 0;
        dropped += translation.droppedValues();
    }

    /** By name, to three decimals. */
    public Map<String, Double> figures(Duration taken) {
        double seconds = seconds(taken);
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("precision", total.precision());
        figures.put("recall", total.recall());
        figures.put("f1", total.f1());
        figures.put("placed_f1", total.placedF1());
        figures.put("exact_f1", total.exactF1());
        figures.put("seconds", seconds);
        figures.put("descriptions_per_second", descriptions / seconds);
        figures.put("characters_per_second", characters / seconds);
        figures.replaceAll((name, figure) -> Math.round(1000 * figure) / 1000.0);
        return figures;
    }

    /** The same for a person to read. */
    public List<String> report(Duration taken) {
        double seconds = seconds(taken);
        return List.of(
                format(
                        "Words: precision %.3f, recall %.3f, F1 %.3f (%.3f whatever the attribute).",
                        total.precision(), total.recall(), total.f1(), total.placedF1()),
                format(
                        "Whole values: exact F1 %.3f (%d right of %d found and %d labelled).",
                        total.exactF1(), total.exactValues(), total.foundValues(), total.labelledValues()),
                format("Values dropped as not in the text: %d. Descriptions left unfinished: %d.", dropped, unfinished),
                format(
                        "Speed: %.2f descriptions and %.0f characters a second, over %.1f s without loading the model.",
                        descriptions / seconds, characters / seconds, seconds));
    }

    private static double seconds(Duration taken) {
        return Math.max(1, taken.toMillis()) / 1000.0;
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
