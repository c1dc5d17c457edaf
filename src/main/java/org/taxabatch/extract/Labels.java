package org.taxabatch.extract;

import static java.util.Map.entry;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The labels that extraction knows, and how they are mistyped. */
final class Labels {
    private static final Map<String, ParagraphRole> ROLES = Map.ofEntries(
            entry("Nomenclature", ParagraphRole.NOMENCLATURE),
            entry("Description", ParagraphRole.DESCRIPTION),
            entry("Diagnosis", ParagraphRole.DIAGNOSIS),
            entry("Page-header", ParagraphRole.PAGE_HEADER),
            entry("Figure", ParagraphRole.CAPTION),
            entry("Figure-caption", ParagraphRole.CAPTION),
            entry("Table", ParagraphRole.CAPTION),
            entry("Title", ParagraphRole.FRONT_MATTER),
            entry("Abstract", ParagraphRole.FRONT_MATTER),
            entry("Key-words", ParagraphRole.FRONT_MATTER),
            entry("Misc-exposition", ParagraphRole.OTHER));

    private static final Map<String, SectionKind> SECTIONS = Map.ofEntries(
            entry("Etymology", SectionKind.PROTOLOGUE),
            entry("Type-designation", SectionKind.PROTOLOGUE),
            entry("Type-collection", SectionKind.PROTOLOGUE),
            entry("Holotype", SectionKind.PROTOLOGUE),
            entry("MB", SectionKind.PROTOLOGUE),
            entry("Materials-examined", SectionKind.SPECIMENS),
            entry("Specimens", SectionKind.SPECIMENS),
            entry("Biology", SectionKind.OCCURRENCE),
            entry("Distribution", SectionKind.OCCURRENCE),
            entry("Habitat-distribution", SectionKind.OCCURRENCE),
            entry("Notes", SectionKind.NOTES),
            entry("Comments", SectionKind.NOTES),
            entry("Phylogeny", SectionKind.NOTES),
            entry("Key", SectionKind.KEY),
            entry("Treatment-end", SectionKind.TREATMENT_END),
            entry("Bibliography", SectionKind.REFERENCES));

    /** Shorter labels are one slip away from other words. */
    private static final int SHORTEST_MENDED = 9;

    private Labels() {}

    static ParagraphRole role(String label) {
        return ROLES.getOrDefault(label, ParagraphRole.OTHER);
    }

    static SectionKind section(String label) {
        return SECTIONS.getOrDefault(label, SectionKind.UNKNOWN);
    }

    /** The known label that this is, but for its case or one slip of the keyboard; else the label itself. */
    static String intended(String label) {
        if (ROLES.containsKey(label) || SECTIONS.containsKey(label)) {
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
                .min(Comparator.naturalOrder());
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
