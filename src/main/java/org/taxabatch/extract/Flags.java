package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.extract.name.ParsedName;

/** The doubts that a treatment raises. */
final class Flags {
    private static final Pattern LEAD_IN = Pattern.compile("(?i)(description|diagnosis)\\h*+[:.—–]");

    private Flags() {}

    static List<String> of(Treatment treatment) {
        List<String> flags =
                new ArrayList<>(treatment.isDescribed() ? of(treatment.description()) : List.of("no-description"));
        if (treatment.hasSeveralNames()) {
            flags.add("several-names");
        }
        if (!treatment.hasLabelledName()) {
            flags.add("unlabelled-name");
        }
        if (treatment.heading().filter(ParsedName::completed).isPresent()) {
            flags.add("completed-name");
        }
        if (treatment.heading().filter(ParsedName::isWhole).isEmpty()) {
            flags.add("unclear-name");
        }
        return List.copyOf(flags);
    }

    static List<String> of(String description) {
        List<String> flags = new ArrayList<>();
        if (looksMerged(description)) {
            flags.add("merged");
        }
        if (!description.isBlank() && (Prose.startsMidSentence(description) || !Prose.endsSentence(description))) {
            flags.add("cut-short");
        }
        return flags;
    }

    /** A second "Description:", a heading, or a second opening, at the start of a line and of a sentence. */
    private static boolean looksMerged(String description) {
        Set<String> leadIns = new HashSet<>();
        Openings openings = new Openings();
        String previous = "";
        int at = 0;
        for (String line : description.split("\n", -1)) {
            Matcher leadIn = LEAD_IN.matcher(line);
            if (leadIn.lookingAt() && !leadIns.add(leadIn.group(1).toLowerCase(Locale.ROOT))) {
                return true;
            }
            if (!line.isBlank() && (previous.isBlank() || Prose.endsSentence(previous) || openingLine(at, previous))) {
                String start = description.substring(at, Math.min(description.length(), at + Openings.LENGTH));
                if (at > 0 && (Heading.of(line).isPresent() || (previous.isBlank() && openings.repeatedBy(start)))) {
                    return true;
                }
                openings.note(start);
            }
            at += line.length() + 1;
            previous = line;
        }
        return false;
    }

    /** A name that was taken into the description often has its first line to itself. */
    private static boolean openingLine(int at, String previous) {
        return at == previous.length() + 1;
    }
}
