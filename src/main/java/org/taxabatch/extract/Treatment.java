package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.name.Level;
import org.taxabatch.extract.name.ParsedName;
import org.taxabatch.extract.name.ParsedName.Missing;
import org.taxabatch.taxon.Name;

/** The paragraphs of one taxon, while they are gathered. */
final class Treatment {
    private final int number;
    private final boolean labelled;
    private final List<String> names = new ArrayList<>();
    private final StringBuilder description = new StringBuilder();
    private final StringBuilder diagnosis = new StringBuilder();
    private final Openings openings = new Openings();
    private Paragraph first;
    private @Nullable Paragraph firstDiagnosis;
    private String lastDescription = "";
    private @Nullable ParsedName heading;
    private boolean severalNames;

    /** {@code number} is the first name paragraph's, from 1. */
    Treatment(Paragraph first, int number) {
        this.first = first;
        this.number = number;
        labelled = first.role() == ParagraphRole.NOMENCLATURE;
    }

    /** The last treatment of the run, with the names of all and the place of the first. */
    static Treatment joining(List<Treatment> run) {
        Treatment owner = run.get(run.size() - 1);
        Treatment joined = new Treatment(run.get(0).first, run.get(0).number);
        run.forEach(joined::addNamesOf);
        joined.heading = owner.heading;
        joined.diagnosis.append(owner.diagnosis);
        joined.severalNames =
                run.stream().filter(listed -> listed.heading != null).count() > 1;
        return joined;
    }

    /** Leaves the line of its name, and the id that goes with it, to a joined treatment. */
    void startAtDiagnosis() {
        first = firstDiagnosis == null ? first : firstDiagnosis;
    }

    /** Returns whether the name became the treatment's. */
    boolean addName(Paragraph paragraph, @Nullable ParsedName parsed) {
        names.add(paragraph.withoutPageBreaks() + "\n");
        boolean heads = parsed != null && (heading == null || isCompletedBy(parsed));
        heading = heads ? parsed : heading;
        return heads;
    }

    void addNamesOf(Treatment other) {
        names.addAll(other.names);
    }

    /** Whether the name is the rest of a heading that broke off after its genus or species. */
    boolean isCompletedBy(ParsedName parsed) {
        return heading != null
                && names.size() <= 2
                && heading.name().authors() == null
                && heading.rest().isBlank()
                && !hasText()
                && parsed.completed()
                && parsed.missing() != Missing.REST_OF_GENUS
                && Level.of(heading.name()).isAbove(Level.of(parsed.name()));
    }

    /** {@code interrupted} says that something stands between this paragraph and the treatment's last. */
    void add(Paragraph paragraph, String text, boolean interrupted) {
        boolean isDiagnosis = paragraph.role() == ParagraphRole.DIAGNOSIS;
        StringBuilder column = isDiagnosis ? diagnosis : description;
        boolean secondHalf = interrupted && !endsSentence(column);
        column.append(column.isEmpty() || secondHalf ? "" : "\n").append(text).append('\n');
        if (!isDiagnosis) {
            openings.note(text);
            lastDescription = text;
        } else if (firstDiagnosis == null) {
            firstDiagnosis = paragraph;
        }
    }

    Paragraph first() {
        return first;
    }

    int number() {
        return number;
    }

    Optional<ParsedName> heading() {
        return Optional.ofNullable(heading);
    }

    Name name() {
        return heading == null ? Name.UNPARSED : heading.name();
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

    boolean hasLabelledName() {
        return labelled;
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

    /** Whether the description so far ends in Latin, and the paragraph is English. */
    boolean isTranslatedBy(Paragraph paragraph) {
        return Language.of(lastDescription) == Language.LATIN && Language.of(paragraph.text()) == Language.ENGLISH;
    }

    private static boolean endsSentence(StringBuilder column) {
        return Prose.endsSentence(column.substring(Math.max(0, column.length() - 20)));
    }
}
