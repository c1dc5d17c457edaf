package org.taxabatch.article.pdf;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.pdf.NameHeadings.Strength;
import org.taxabatch.classify.Classifier;
import org.taxabatch.classify.SectionHeading;
import org.taxabatch.classify.SectionHeading.Kind;
import org.taxabatch.extract.Prose;

/**
 * Labels the paragraphs of an article by the usual order of a treatment: a name, its synonyms and type, the description,
 * then specimens and notes. The further a paragraph is from where a description belongs, the more it must read like one.
 * A name is labelled only once it has a description or a diagnosis.
 */
final class TreatmentLabeller {
    static final String NAME = "Nomenclature";
    static final String DESCRIPTION = "Description";
    private static final String OTHER = "Misc-exposition";

    // How descriptive a paragraph must be, by its place.
    private static final double UNDER_ITS_HEADING = 0.2;
    private static final double CARRYING_ON = 0.38;
    private static final double AFTER_SURE_NAME = 0.5;
    private static final double AFTER_DOUBTFUL_NAME = 0.6;
    private static final double OUT_OF_PLACE = 0.8;

    /** A name in smaller type than this share of the text's is a synonym, or stands in a figure. */
    private static final double SMALLEST_NAME = 0.84;

    private static final int MOST_PARAGRAPHS_TO_DESCRIPTION = 12;
    private static final int MOST_PARAGRAPHS_WITHIN_DESCRIPTION = 3;
    private static final int SHORT_LINE = 55;
    private static final int LONGEST_UNHEADED_DIAGNOSIS = 600;
    private static final Pattern SUBHEADING = Pattern.compile("\\p{Lu}\\p{L}++(?: \\p{L}++){0,3}:?");

    /**
     * The outcome.
     *
     * @param labels one for each paragraph
     * @param ownerless the descriptions that follow no name
     */
    record Labelled(List<String> labels, List<PrintedParagraph> ownerless) {}

    private final List<PrintedParagraph> paragraphs;
    private final BodyText body;
    private final Classifier classifier;
    private final NameHeadings headings;
    private final List<String> labels;
    private final List<PrintedParagraph> ownerless = new ArrayList<>();

    /** Lines that stand alone, and belong to the description if it goes on below them. */
    private final List<Integer> subheadings = new ArrayList<>();

    private @Nullable OpenTreatment open;
    private @Nullable Kind section;
    private boolean headingStoodAlone;
    private boolean inDescription;
    private float descriptionSize;

    private TreatmentLabeller(List<PrintedParagraph> paragraphs, BodyText body, Classifier classifier) {
        this.paragraphs = paragraphs;
        this.body = body;
        this.classifier = classifier;
        headings = new NameHeadings(paragraphs);
        labels = new ArrayList<>(Collections.nCopies(paragraphs.size(), OTHER));
    }

    static Labelled label(List<PrintedParagraph> paragraphs, BodyText body, Classifier classifier, PdfLimits limits) {
        TreatmentLabeller labeller = new TreatmentLabeller(paragraphs, body, classifier);
        for (int i = 0; i < paragraphs.size(); i++) {
            limits.check();
            labeller.labels.set(
                    i,
                    switch (paragraphs.get(i).kind()) {
                        case CAPTION -> "Figure-caption";
                        case TABLE -> "Table";
                        case TEXT -> labeller.label(i);
                    });
        }
        labeller.close();
        return new Labelled(labeller.labels, labeller.ownerless);
    }

    private String label(int index) {
        PrintedParagraph paragraph = paragraphs.get(index);
        boolean underHeading = headingStoodAlone;
        headingStoodAlone = false;
        if (Wording.isKeyLead(paragraph.text())) {
            enter(Kind.KEY, paragraph.text());
            return sectionLabel();
        }
        Optional<SectionHeading> heading = paragraph.heading();
        if (heading.isPresent()) {
            return headed(index, heading.get());
        }
        if (open != null && !open.isDescribed() && NameHeadings.isSynonym(paragraph)) {
            open.names.add(index);
            return OTHER;
        }
        Strength strength = paragraph.size() < SMALLEST_NAME * body.size() ? Strength.NONE : headings.strength(index);
        if (opensTreatment(strength, underHeading)) {
            close();
            open = new OpenTreatment(index, strength == Strength.SET_OFF);
            section = null;
            return OTHER;
        }
        if (strength == Strength.CITED) {
            return sectionLabel();
        }
        if (open == null) {
            return section != Kind.KEY && section != Kind.REFERENCES && Wording.listsStates(paragraph.text())
                    ? ownerless(index, OUT_OF_PLACE)
                    : sectionLabel();
        }
        return underHeading && section == Kind.DIAGNOSIS ? diagnosis(open, index) : unheaded(open, index, underHeading);
    }

    private boolean opensTreatment(Strength strength, boolean underHeading) {
        boolean amongSynonyms = open != null && !open.isDescribed() && !open.hadLateSection;
        return switch (strength) {
            case NONE -> false;
            case SET_OFF -> !(underHeading && section == Kind.TYPE);
            case CITED, FAINT -> underHeading ? section == Kind.ARTICLE : !amongSynonyms && section != Kind.REFERENCES;
        };
    }

    private String headed(int index, SectionHeading heading) {
        String text = paragraphs.get(index).text();
        Kind kind = heading.kind();
        headingStoodAlone = heading.length() >= text.length() - 1;
        boolean carriesOn = inDescription;
        enter(kind, text);
        OpenTreatment treatment = open;
        if (kind == Kind.DIAGNOSIS && treatment != null && !headingStoodAlone) {
            return diagnosis(treatment, index);
        }
        if (!expectsDescription() || Wording.refersElsewhere(text)) {
            return sectionLabel();
        }
        if (treatment == null) {
            return ownerless(index, AFTER_SURE_NAME);
        }
        if (headingStoodAlone) {
            if (treatment.isDescribed() || Wording.namesMorph(text)) {
                subheadings.add(index);
            }
            return OTHER;
        }
        return carriesOn || Wording.namesMorph(text) || descriptiveness(index) > neededUnderHeading(treatment)
                ? description(treatment, index)
                : OTHER;
    }

    private void enter(Kind kind, String text) {
        if (open != null && (open.isEndedBy(kind, text) || (kind == Kind.REFERENCES && headingStoodAlone))) {
            close();
        } else if (open != null) {
            open.note(kind);
        }
        if (kind != Kind.DESCRIPTION && kind != Kind.CULTURE) {
            subheadings.clear();
        }
        section = kind;
        inDescription = false;
    }

    private String unheaded(OpenTreatment treatment, int index, boolean underHeading) {
        PrintedParagraph paragraph = paragraphs.get(index);
        String text = paragraph.text();
        boolean isShort = text.length() < SHORT_LINE;
        if (expectsDescription() && SUBHEADING.matcher(text).matches()) {
            subheadings.add(index);
            headingStoodAlone = underHeading;
            return OTHER;
        }
        if ((underHeading && !expectsDescription()) || (isShort && !inDescription && !underHeading)) {
            return sectionLabel();
        }
        double descriptiveness = descriptiveness(index);
        if (descriptiveness < OUT_OF_PLACE && inDescription && paragraph.size() < 0.9 * descriptionSize) {
            // A footnote, or the rest of a caption.
            return OTHER;
        }
        boolean early = !treatment.isDescribed() && !treatment.hadLateSection;
        boolean compares = !underHeading
                && Wording.comparesTaxa(text)
                && (text.length() < LONGEST_UNHEADED_DIAGNOSIS || descriptiveness < OUT_OF_PLACE);
        if (early && !underHeading && (compares || (descriptiveness < OUT_OF_PLACE && Wording.compares(text)))) {
            return text.length() < LONGEST_UNHEADED_DIAGNOSIS && section != Kind.ETYMOLOGY
                    ? diagnosis(treatment, index)
                    : sectionLabel();
        }
        double afterName = treatment.sure ? AFTER_SURE_NAME : AFTER_DOUBTFUL_NAME;
        double needed = underHeading
                ? neededUnderHeading(treatment)
                : inDescription ? CARRYING_ON : early ? afterName : OUT_OF_PLACE;
        if (descriptiveness > needed && !compares && !Wording.refersElsewhere(text)) {
            boolean over = section == Kind.NOTES || treatment.otherParagraphs > MOST_PARAGRAPHS_WITHIN_DESCRIPTION;
            if (!(over && treatment.isDescribed() && !underHeading)) {
                return description(treatment, index);
            }
            close();
            return ownerless(index, OUT_OF_PLACE);
        }
        subheadings.clear();
        if (!isShort || Prose.endsSentence(text)) {
            inDescription = false;
            if (++treatment.otherParagraphs > MOST_PARAGRAPHS_TO_DESCRIPTION) {
                close();
            }
        }
        return sectionLabel();
    }

    /** After the notes, "Culture characteristics" may be a section of the article's results. */
    private static double neededUnderHeading(OpenTreatment treatment) {
        return treatment.hadNotes && treatment.isDescribed() ? OUT_OF_PLACE : UNDER_ITS_HEADING;
    }

    private String description(OpenTreatment treatment, int index) {
        PrintedParagraph paragraph = paragraphs.get(index);
        treatment.names.forEach(name -> labels.set(name, NAME));
        subheadings.forEach(subheading -> labels.set(subheading, DESCRIPTION));
        subheadings.clear();
        treatment.description = requireNonNullElse(treatment.description, paragraph);
        treatment.otherParagraphs = 0;
        descriptionSize = inDescription ? descriptionSize : paragraph.size();
        inDescription = true;
        section = Kind.DESCRIPTION;
        return DESCRIPTION;
    }

    private String ownerless(int index, double needed) {
        if (paragraphs.get(index).text().length() > 2 * SHORT_LINE && descriptiveness(index) > needed) {
            ownerless.add(paragraphs.get(index));
        }
        return OTHER;
    }

    private static String diagnosis(OpenTreatment treatment, int index) {
        treatment.diagnoses.add(index);
        return Kind.DIAGNOSIS.label();
    }

    /** Some journals head the whole description "Diagnosis". */
    private void close() {
        OpenTreatment treatment = open;
        subheadings.clear();
        if (treatment != null && !treatment.isDescribed()) {
            for (int index : treatment.diagnoses) {
                if (!Wording.compares(paragraphs.get(index).text()) && descriptiveness(index) > AFTER_SURE_NAME) {
                    labels.set(index, description(treatment, index));
                } else if (treatment.sure) {
                    treatment.names.forEach(name -> labels.set(name, NAME));
                } else {
                    labels.set(index, OTHER);
                }
            }
        }
        open = null;
        section = null;
        inDescription = false;
    }

    private boolean expectsDescription() {
        return section == Kind.DESCRIPTION || section == Kind.CULTURE;
    }

    private String sectionLabel() {
        return section == null || section == Kind.DIAGNOSIS || expectsDescription() ? OTHER : section.label();
    }

    private double descriptiveness(int index) {
        return Wording.descriptiveness(paragraphs.get(index).text(), classifier);
    }
}
