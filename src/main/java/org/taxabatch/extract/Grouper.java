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
    private final EarlierNames earlierNames = new EarlierNames();

    /** The other text since the last name, description or diagnosis, without page furniture. */
    private final List<Paragraph> between = new ArrayList<>();

    private @Nullable Treatment current;

    /** The described treatment that the current one, which has only synonyms so far, may turn out to be a part of. */
    private @Nullable Treatment interrupted;

    private String whyNone = "no name stands before it";
    private int last = -1;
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
        } else if (paragraph.section() == SectionKind.TREATMENT_END) {
            close("the treatment before it ends on line " + paragraph.line());
        } else {
            if (paragraph.isArticleEdge()) {
                earlierNames.startArticle();
            }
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
        ParsedName parsed = parse(paragraph, index);
        Treatment treatment = current;
        if (treatment == null || treatment.isDescribed() || !inReach) {
            Treatment earlier = treatment;
            runStart = treatments.size();
            treatment = open(paragraph, index);
            if (earlier != null
                    && earlier.isDescribed()
                    && Synonymy.mayInterrupt(parsed, earlier)
                    && Ownership.staysOpen(between)) {
                interrupted = earlier;
            }
        } else if (parsed != null && headsAnother(parsed, treatment)) {
            treatment = open(paragraph, index);
        } else if (parsed != null
                && !Synonymy.isMarked(parsed)
                && treatment.heading().isEmpty()) {
            interrupted = null;
        }
        addName(treatment, paragraph, parsed);
        inReach = true;
    }

    private @Nullable ParsedName parse(Paragraph paragraph, int index) {
        return NameParser.parseLabelled(paragraph.text())
                .map(parsed -> earlierNames.complete(parsed, paragraphs.subList(0, index)))
                .orElse(null);
    }

    private boolean headsAnother(ParsedName parsed, Treatment treatment) {
        boolean afterDiagnosis = paragraphs.get(last).role() == ParagraphRole.DIAGNOSIS;
        ParsedName heading = treatment.heading().orElse(null);
        if (heading == null) {
            return !parsed.mayBeSynonym()
                    && parsed.name().epithet() != null
                    && (parsed.opensTreatment() || afterDiagnosis);
        }
        return (Synonymy.isMarked(heading) && Synonymy.headsAfterMarked(parsed, heading, interrupted))
                || (!treatment.isCompletedBy(parsed)
                        && Synonymy.headsAnother(parsed, heading, between, afterDiagnosis));
    }

    private void addName(Treatment treatment, Paragraph paragraph, @Nullable ParsedName parsed) {
        if (treatment.addName(paragraph, parsed) && parsed != null && !Synonymy.isMarked(parsed)) {
            earlierNames.noteHeading(parsed);
        }
    }

    private Treatment open(Paragraph heading, int index) {
        Treatment treatment = new Treatment(heading, index + 1);
        treatments.add(treatment);
        current = treatment;
        interrupted = null;
        return treatment;
    }

    private void close(String reason) {
        whyNone = reason;
        current = null;
        interrupted = null;
        inReach = false;
    }

    private void describe(int index) {
        Paragraph paragraph = paragraphs.get(index);
        boolean isDescription = paragraph.role() == ParagraphRole.DESCRIPTION;
        if (current == null || !isPlainlyNext(current, paragraph)) {
            openAtHeading(index);
        } else if (!current.isDescribed()) {
            extendRunToHeading(current, index);
        }
        if (current != null && interrupted != null && inReach && Synonymy.interrupts(current, interrupted, paragraph)) {
            interrupted.addNamesOf(treatments.remove(treatments.size() - 1));
            current = interrupted;
        }
        interrupted = null;
        if (current != null) {
            Ownership.objection(current, between, paragraph, inReach).ifPresent(this::close);
        }
        if (current == null) {
            problems.loss(
                    paragraph.line(),
                    "no-owner",
                    "The " + (isDescription ? "description " : "diagnosis ")
                            + Prose.quote(paragraph.text()) + " is in no taxon: " + whyNone
                            + ". Label its name as Nomenclature, or repeat the name before it.");
            return;
        }
        if (inReach && isDescription && !current.isDescribed()) {
            current = joinRun();
        }
        String text = StrayCaptions.without(
                paragraph.withoutPageBreaks(),
                caption -> problems.loss(
                        paragraph.line(),
                        "caption-in-description",
                        "The caption " + Prose.quote(caption) + " stands inside this paragraph. It is left out."));
        if (!text.isBlank()) {
            current.add(paragraph, text, index > last + 1 || paragraph.afterPageBreak());
        }
    }

    /** Whether the paragraph is the treatment's first, or the rest of its broken sentence. */
    private boolean isPlainlyNext(Treatment treatment, Paragraph paragraph) {
        return treatment.isResumedBy(paragraph)
                ? Ownership.objection(treatment, between, paragraph, inReach).isEmpty()
                : inReach && !treatment.isDescribed();
    }

    private void openAtHeading(int described) {
        OptionalInt found = HiddenHeadings.among(between, current != null && !current.hasText());
        int latest = last;
        if (found.isPresent()) {
            Paragraph heading = between.get(found.getAsInt());
            latest = paragraphs.subList(0, described).lastIndexOf(heading);
            openAt(heading, latest);
        }
        HiddenHeadings.before(paragraphs, latest, described)
                .filter(hidden -> current == null || takesOver(hidden.heading(), current, paragraphs.get(described)))
                .ifPresent(hidden -> openAt(hidden.heading(), hidden.index()));
    }

    /** A heading without its label, between a listed name and a description, is the description's. */
    private void extendRunToHeading(Treatment listed, int described) {
        for (int i = described - 1; i > last; i--) {
            Paragraph paragraph = paragraphs.get(i);
            boolean opens = paragraph.role() == ParagraphRole.OTHER
                    && Heading.of(paragraph.text())
                            .filter(Heading::opensTreatment)
                            .isPresent();
            ParsedName parsed = opens ? parse(paragraph, i) : null;
            if (parsed != null && headsAnother(parsed, listed)) {
                addName(open(paragraph, i), paragraph, parsed);
                return;
            }
        }
    }

    /** A hidden heading may be only a caption or a mention, so the description must not fit the open treatment. */
    private boolean takesOver(Paragraph heading, Treatment open, Paragraph description) {
        Optional<Name> name = Heading.nameOf(heading.text());
        if (name.map(Name::epithet).equals(Optional.ofNullable(open.name().epithet())) && !open.hasText()) {
            return false;
        }
        return open.isStartedAgainBy(description)
                || Ownership.objection(open, between, description, inReach).isPresent()
                || (open.isDescribed()
                        && !name.map(Name::epithet)
                                .equals(Optional.ofNullable(open.name().epithet()))
                        && Heading.of(heading.text())
                                .filter(Heading::opensTreatment)
                                .isPresent());
    }

    private void openAt(Paragraph heading, int index) {
        between.removeIf(other -> other.offset() <= heading.offset());
        addName(open(heading, index), heading, parse(heading, index));
        inReach = false;
    }

    /** The record starts at the run's first name. A taxon of the run that has a diagnosis keeps it, as its own record. */
    private Treatment joinRun() {
        List<Treatment> run = treatments.subList(runStart, treatments.size());
        if (run.size() == 1) {
            return run.get(0);
        }
        Treatment joined = Treatment.joining(run);
        run.get(0).startAtDiagnosis();
        run.remove(run.size() - 1);
        treatments.add(runStart, joined);
        return joined;
    }
}
