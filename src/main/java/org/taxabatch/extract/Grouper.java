package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.name.NameParser;
import org.taxabatch.extract.name.ParsedName;
import org.taxabatch.taxon.Name;

/**
 * Gives each Description and Diagnosis paragraph to the name that owns it, or says why it has none.
 *
 * <p>A taxon's id depends on the line where its names start. So whatever SKOL joins into one record starts where SKOL's
 * does, even a run of several taxa's names.
 */
final class Grouper {
    /**
     * To judge from its output, SKOL gives up at ordinary text this many paragraphs after a name or description. A run
     * of blank lines counts as one.
     */
    private static final int SKOL_REACH = 6;

    private static final Pattern SKOL_PASSES_OVER =
            Pattern.compile("(?i)\\f|\\s*+(?:(?:figs?|figg|figure|photo|plates?|table|tbl)\\b|\\z)");

    private final List<Paragraph> paragraphs;
    private final Problems problems;
    private final List<Treatment> treatments = new ArrayList<>();

    /** The other text since the last name, description or diagnosis, without page furniture. */
    private final List<Paragraph> between = new ArrayList<>();

    private @Nullable Treatment current;
    private String whyNone = "no name stands before it";
    private int last;
    private int distance;
    private boolean inReach;

    /** The first of the treatments that SKOL takes for one. */
    private int runStart;

    private Grouper(List<Paragraph> paragraphs, Problems problems) {
        this.paragraphs = paragraphs;
        this.problems = problems;
    }

    static List<Treatment> group(List<Paragraph> paragraphs, Problems problems) {
        Grouper grouper = new Grouper(paragraphs, problems);
        for (int i = 0; i < paragraphs.size(); i++) {
            grouper.read(i);
        }
        return grouper.treatments.stream().filter(Treatment::hasText).toList();
    }

    private void read(int index) {
        Paragraph paragraph = paragraphs.get(index);
        ParagraphRole role = paragraph.role();
        distance += paragraph.afterBlank() ? 2 : 1;
        if (role == ParagraphRole.NOMENCLATURE || role == ParagraphRole.DESCRIPTION) {
            distance = 0;
        } else if (inReach && distance > SKOL_REACH) {
            inReach = SKOL_PASSES_OVER.matcher(paragraph.text()).lookingAt();
        }
        if (role == ParagraphRole.NOMENCLATURE) {
            name(index);
        } else if (role == ParagraphRole.DESCRIPTION || role == ParagraphRole.DIAGNOSIS) {
            describe(index);
        } else {
            if (!paragraph.isFurniture()) {
                between.add(paragraph);
            }
            return;
        }
        between.clear();
        last = index;
    }

    private void name(int index) {
        Paragraph paragraph = paragraphs.get(index);
        Optional<ParsedName> parsed = NameParser.parse(paragraph.text());
        Treatment treatment = current;
        if (treatment == null || treatment.isDescribed() || !inReach) {
            runStart = treatments.size();
            treatment = open(index);
        } else if (parsed.isPresent() && namesAnother(parsed.get(), treatment)) {
            treatment = open(index);
        }
        treatment.addName(paragraph, parsed.map(ParsedName::name).orElse(Name.UNPARSED));
        inReach = true;
    }

    private boolean namesAnother(ParsedName parsed, Treatment treatment) {
        String epithet = parsed.name().epithet();
        if (parsed.mayBeSynonym()
                || epithet == null
                || epithet.equals(treatment.name().epithet())) {
            return false;
        }
        boolean afterText = paragraphs.get(last).role() == ParagraphRole.DIAGNOSIS
                || between.stream().map(Paragraph::text).anyMatch(Prose::closesNames);
        return parsed.opensTreatment() || (afterText && parsed.name().authors() != null);
    }

    private Treatment open(int index) {
        Treatment treatment = new Treatment(paragraphs.get(index), index + 1);
        treatments.add(treatment);
        current = treatment;
        return treatment;
    }

    private void describe(int index) {
        Paragraph paragraph = paragraphs.get(index);
        boolean isDescription = paragraph.role() == ParagraphRole.DESCRIPTION;
        if (current == null || !(current.isResumedBy(paragraph) || (inReach && !current.isDescribed()))) {
            openAtHeading(index);
        }
        if (current != null && !inReach) {
            Optional<String> objection = Ownership.objection(current, between, paragraph);
            if (objection.isPresent()) {
                whyNone = objection.get();
                current = null;
            }
        } else if (current != null && isDescription) {
            current = joinRun();
        }
        if (current == null) {
            problems.loss(
                    paragraph.line(),
                    "no-owner",
                    "The " + (isDescription ? "description " : "diagnosis ")
                            + Prose.quote(paragraph.text()) + " is in no taxon: " + whyNone
                            + ". Label its name as Nomenclature, or repeat the name before it.");
        } else if (!paragraph.text().isBlank()) {
            current.add(paragraph, index > last + 1 || paragraph.afterPageBreak());
        }
    }

    private void openAtHeading(int described) {
        OptionalInt found = Ownership.heading(between, current != null && !current.hasText());
        if (found.isPresent()) {
            Paragraph heading = between.get(found.getAsInt());
            between.subList(0, found.getAsInt() + 1).clear();
            Name name = NameParser.parse(heading.text()).map(ParsedName::name).orElse(Name.UNPARSED);
            open(paragraphs.subList(0, described).lastIndexOf(heading)).addName(heading, name);
            inReach = false;
        }
    }

    private Treatment joinRun() {
        Treatment first = treatments.get(runStart);
        List<Treatment> rest = treatments.subList(runStart + 1, treatments.size());
        rest.forEach(first::absorb);
        rest.clear();
        return first;
    }
}
