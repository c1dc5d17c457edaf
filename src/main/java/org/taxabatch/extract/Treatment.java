package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.taxon.Name;

/** The paragraphs of one taxon, while they are gathered. */
final class Treatment {
    private final Paragraph first;
    private final int number;
    private final List<String> names = new ArrayList<>();
    private final StringBuilder description = new StringBuilder();
    private final StringBuilder diagnosis = new StringBuilder();
    private final Openings openings = new Openings();
    private Name name = Name.UNPARSED;
    private boolean severalNames;

    /** {@code number} is the first name paragraph's, from 1. */
    Treatment(Paragraph first, int number) {
        this.first = first;
        this.number = number;
    }

    void addName(Paragraph paragraph, Name parsed) {
        names.add(printed(paragraph));
        if (name.equals(Name.UNPARSED)) {
            name = parsed;
        }
    }

    /** {@code interrupted} says that something stands between this paragraph and the treatment's last. */
    void add(Paragraph paragraph, boolean interrupted) {
        StringBuilder column = paragraph.role() == ParagraphRole.DIAGNOSIS ? diagnosis : description;
        boolean secondHalf = interrupted && !endsSentence(column);
        column.append(column.isEmpty() || secondHalf ? "" : "\n").append(printed(paragraph));
        if (paragraph.role() == ParagraphRole.DESCRIPTION) {
            openings.note(paragraph.text());
        }
    }

    /** Takes in a later treatment that has no description yet. The description to come is that one's. */
    void absorb(Treatment later) {
        names.addAll(later.names);
        diagnosis
                .append(diagnosis.isEmpty() || later.diagnosis.isEmpty() ? "" : "\n")
                .append(later.diagnosis);
        severalNames |= !name.equals(Name.UNPARSED);
        name = later.name;
    }

    Paragraph first() {
        return first;
    }

    int number() {
        return number;
    }

    Name name() {
        return name;
    }

    String nomenclature() {
        return String.join("\n", names);
    }

    String description() {
        return description.toString();
    }

    String diagnosis() {
        return diagnosis.toString();
    }

    boolean hasSeveralNames() {
        return severalNames;
    }

    boolean isDescribed() {
        return !description.isEmpty();
    }

    boolean hasText() {
        return isDescribed() || !diagnosis.isEmpty();
    }

    boolean isResumedBy(Paragraph paragraph) {
        return isDescribed() && !endsSentence(description) && Prose.startsMidSentence(paragraph.text());
    }

    boolean isStartedAgainBy(Paragraph paragraph) {
        return openings.repeatedBy(paragraph.text());
    }

    private static boolean endsSentence(StringBuilder column) {
        return Prose.endsSentence(column.substring(Math.max(0, column.length() - 20)));
    }

    private static String printed(Paragraph paragraph) {
        return paragraph.withoutPageBreaks() + "\n";
    }
}
