package org.taxabatch.extract;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.taxabatch.taxon.Problem;

/** The problems of one document, at most one for each line and cause. */
final class Problems {
    static final int MAX_WARNINGS = 1000;

    private record Key(int line, String cause) {}

    private final String document;
    private final Map<Key, String> details =
            new TreeMap<>(Comparator.comparingInt(Key::line).thenComparing(Key::cause));
    private int warnings;

    Problems(String document) {
        this.document = document;
    }

    /** Records text that is in no taxon. These are never left off. */
    void loss(int line, String cause, String detail) {
        details.merge(new Key(line, cause), detail, (first, next) -> first);
    }

    /** Records a fault in the markers that was mended. */
    void warning(int line, String cause, String detail) {
        if (++warnings <= MAX_WARNINGS) {
            loss(line, cause, detail);
        } else if (warnings == MAX_WARNINGS + 1) {
            loss(
                    line,
                    "too-many-warnings",
                    "Faults in the markers after the first " + MAX_WARNINGS + " are mended, but not listed.");
        }
    }

    List<Problem> inOrder() {
        return details.entrySet().stream()
                .map(entry -> new Problem(
                        document + ":" + entry.getKey().line(), entry.getKey().cause(), entry.getValue()))
                .toList();
    }
}
