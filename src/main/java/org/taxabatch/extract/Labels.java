package org.taxabatch.extract;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The labels that extraction knows, and how they are mistyped. */
final class Labels {
    private static final Map<String, Role> ROLES = Map.of(
            "Nomenclature", Role.NOMENCLATURE,
            "Description", Role.DESCRIPTION,
            "Diagnosis", Role.DIAGNOSIS,
            "Page-header", Role.PAGE_HEADER,
            "Figure", Role.CAPTION,
            "Table", Role.CAPTION,
            "Title", Role.FRONT_MATTER,
            "Abstract", Role.FRONT_MATTER,
            "Key-words", Role.FRONT_MATTER,
            "Misc-exposition", Role.OTHER);

    /** Shorter labels are one slip away from other words. */
    private static final int SHORTEST_MENDED = 9;

    private Labels() {}

    static Role role(String label) {
        return ROLES.getOrDefault(label, Role.OTHER);
    }

    /** The known label that this is, but for its case or one slip of the keyboard; else the label itself. */
    static String intended(String label) {
        if (ROLES.containsKey(label)) {
            return label;
        }
        for (String known : ROLES.keySet()) {
            if (known.equalsIgnoreCase(label) || (known.length() >= SHORTEST_MENDED && oneSlipApart(known, label))) {
                return known;
            }
        }
        return label;
    }

    /** The known label that begins so, for a file that was cut off inside a marker. */
    static Optional<String> beginningWith(String start) {
        return ROLES.keySet().stream()
                .filter(known -> known.regionMatches(true, 0, start, 0, start.length()))
                .findAny();
    }

    /** The known label that the word ends with, for a marker that lacks its {@code #}. */
    static Optional<String> ending(String word) {
        return ROLES.keySet().stream().filter(word::endsWith).findAny();
    }

    private static boolean oneSlipApart(String known, String label) {
        if (Math.abs(known.length() - label.length()) > 1) {
            return false;
        }
        String a = known.toLowerCase(Locale.ROOT);
        String b = label.toLowerCase(Locale.ROOT);
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        int differing = Math.max(a.length(), b.length()) - head - tail;
        return differing <= 1
                || (differing == 2
                        && a.length() == b.length()
                        && a.charAt(head) == b.charAt(head + 1)
                        && a.charAt(head + 1) == b.charAt(head));
    }
}
