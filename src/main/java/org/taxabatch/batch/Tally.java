package org.taxabatch.batch;

import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.taxabatch.catalog.Plurals;

/** A step's summary: counts, and groups of counts. It travels in the checkpoint, so it covers all attempts. */
public final class Tally {
    private static final int MOST_LABELS = 1000;
    private static final int SHOWN_LABELS = 20;

    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final Map<String, Map<String, Long>> groups = new LinkedHashMap<>();

    Tally(JsonObject saved) {
        saved.forEach((name, value) -> {
            if (value instanceof JsonObject group) {
                group.forEach((label, count) -> group(name).put(label, ((JsonNumber) count).longValue()));
            } else {
                add(name, ((JsonNumber) value).longValue());
            }
        });
    }

    public void add(String name, long count) {
        counts.merge(name, count, Long::sum);
    }

    /** A result that is no count, such as a share. It is shown, but not carried into another attempt. */
    public void figure(String name, double value) {
        figures.put(name, value);
    }

    public void count(String name, String label) {
        Map<String, Long> group = group(name);
        group.merge(label, 1L, Long::sum);
        if (group.size() > MOST_LABELS) {
            groups.put(name, commonest(group, MOST_LABELS / 2));
        }
    }

    JsonObject saved() {
        return json(MOST_LABELS);
    }

    JsonObject shown() {
        JsonObjectBuilder shown = JSON.createObjectBuilder(json(SHOWN_LABELS));
        figures.forEach(shown::add);
        return shown.build();
    }

    @Override
    public String toString() {
        return counts.entrySet().stream()
                .map(count -> Plurals.counted(count.getValue(), count.getKey()))
                .collect(Collectors.joining(", "));
    }

    private JsonObject json(int labels) {
        JsonObjectBuilder json = JSON.createObjectBuilder(counts);
        groups.forEach((name, group) -> json.add(name, JSON.createObjectBuilder(commonest(group, labels))));
        return json.build();
    }

    private Map<String, Long> group(String name) {
        return groups.computeIfAbsent(name, unused -> new HashMap<>());
    }

    private static Map<String, Long> commonest(Map<String, Long> group, int limit) {
        return group.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .limit(limit)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum, LinkedHashMap::new));
    }
}
