package org.taxabatch.cli.client;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxabatch.catalog.Plurals;
import org.taxabatch.catalog.Statuses;

/** An execution in words. */
public final class ExecutionText {

    /** The groups of a summary that are too long for a terminal, or that have a line of their own. */
    private static final Set<String> CHARTED = Set.of("causes", "statuses", "coverage", "structures", "attributes");

    private ExecutionText() {}

    public static long id(JsonObject execution) {
        return execution.getJsonNumber("id").longValue();
    }

    static List<JsonObject> steps(JsonObject execution) {
        return execution.getJsonArray("steps").getValuesAs(JsonObject.class);
    }

    public static String line(JsonObject execution) {
        return String.format(
                Locale.ROOT,
                "%6d  %-18s  %-9s  %s",
                id(execution),
                execution.getString("job"),
                execution.getString("status"),
                execution.getString("created").replaceFirst("\\.\\d+", ""));
    }

    static String progress(JsonObject step) {
        if (!step.containsKey("done")) {
            return "starting";
        }
        String rate = step.containsKey("rate")
                ? String.format(
                        Locale.ROOT, ", %.1f/s", step.getJsonNumber("rate").doubleValue())
                : "";
        String left = step.containsKey("secondsLeft")
                ? ", " + time(step.getJsonNumber("secondsLeft").longValue()) + " left"
                : "";
        return step.get("done") + "/" + step.get("total") + rate + left;
    }

    public static String report(JsonObject execution) {
        long id = id(execution);
        String status = execution.getString("status");
        List<String> lines =
                new ArrayList<>(List.of("Execution " + id + " of " + execution.getString("job") + ": " + status));
        for (JsonObject step : steps(execution)) {
            JsonObject summary = step.getJsonObject("summary");
            String counts = counts(summary);
            lines.add(String.format(
                    Locale.ROOT,
                    "  %-10s %-9s  %s%s",
                    step.getString("name"),
                    step.getString("status"),
                    progress(step),
                    counts.isEmpty() ? "" : "; " + counts));
            if (summary.get("causes") instanceof JsonObject causes) {
                lines.add("    invalid by cause: " + counts(causes));
            }
            summary.forEach((name, group) -> {
                if (group instanceof JsonObject labels && !CHARTED.contains(name)) {
                    lines.add("    " + name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT) + ": "
                            + counts(labels));
                }
            });
        }
        if (!execution.getJsonObject("problems").isEmpty()) {
            lines.add("Problems: " + counts(execution.getJsonObject("problems")) + ". To list them: taxabatch problems "
                    + id);
        }
        if (execution.containsKey("failure")) {
            lines.add(execution.getString("failure"));
        }
        if (execution.containsKey("restartedAs")) {
            lines.add("It was restarted as " + execution.get("restartedAs") + ".");
        } else if (Statuses.RESTARTABLE.contains(status)) {
            lines.add("To go on from its checkpoint: taxabatch restart " + id);
        } else if (execution.get("outputs") instanceof JsonArray outputs) {
            outputs.forEach(
                    output -> lines.add("Output: " + output.asJsonObject().getString("path")));
        }
        return String.join("\n", lines);
    }

    private static String counts(JsonObject counts) {
        return counts.entrySet().stream()
                .filter(count -> count.getValue() instanceof JsonNumber)
                .map(count -> count.getValue() instanceof JsonNumber number && number.isIntegral()
                        ? Plurals.counted(number.longValue(), count.getKey())
                        : count.getKey() + " " + count.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String time(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
