package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.Classifier;
import org.taxabatch.classify.SectionHeading;
import org.taxabatch.classify.SectionHeading.Kind;
import org.taxabatch.extract.Prose;

/**
 * Labels the paragraphs of an article by the usual order of a treatment: a name, its synonyms and type, the description,
 * then specimens and notes. The further a paragraph is from where a description belongs, the more it must read like one.
 */
final class TreatmentLabeller {
    static final String NAME = "Nomenclature";
    static final String DESCRIPTION = "Description";
    private static final String OTHER = "Misc-exposition";

    // How descriptive a paragraph must be, by its place.
    private static final double UNDER_ITS_HEADING = 0.2;
    private static final double CARRYING_ON = 0.38;
    private static final double AFTER_NAME = 0.5;
    private static final double OUT_OF_PLACE = 0.8;

    private static final int MOST_PARAGRAPHS_TO_DESCRIPTION = 12;
    private static final int LONGEST_SUBHEADING = 60;

    /**
     * The outcome.
     *
     * @param labels one for each paragraph
     * @param ownerless the descriptions that follow no name
     */
    record Labelled(List<String> labels, List<PrintedParagraph> ownerless) {}

    /** What is known of the treatment that is being read. */
    private static final class OpenTreatment {
        final List<Integer> names = new ArrayList<>();
        final List<Integer> diagnoses = new ArrayList<>();
        final NameHeadings.Strength strength;
        boolean described;
        boolean pastDescription;
        int otherParagraphs;

        OpenTreatment(int heading, NameHeadings.Strength strength) {
            names.add(heading);
            this.strength = strength;
        }
    }

    private final List<PrintedParagraph> paragraphs;
    private final Classifier classifier;
    private final NameHeadings headings;
    private final List<String> labels;
    private final List<PrintedParagraph> ownerless = new ArrayList<>();
    private @Nullable OpenTreatment open;
    private @Nullable Kind section;
    private boolean headingStoodAlone;
    private boolean inDescription;
    private float descriptionSize;

    private TreatmentLabeller(List<PrintedParagraph> paragraphs, Classifier classifier) {
        this.paragraphs = paragraphs;
        this.classifier = classifier;
        headings = new NameHeadings(paragraphs);
        labels = new ArrayList<>(Collections.nCopies(paragraphs.size(), OTHER));
    }

    static Labelled label(List<PrintedParagraph> paragraphs, Classifier classifier, PdfLimits limits) {
        TreatmentLabeller labeller = new TreatmentLabeller(paragraphs, classifier);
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
            return enter(Kind.KEY);
        }
        Optional<SectionHeading> heading = heading(paragraph);
        if (heading.isPresent()) {
            return headed(index, heading.get());
        }
        if (open != null && !open.described && NameHeadings.isSynonym(paragraph)) {
            open.names.add(index);
            return OTHER;
        }
        NameHeadings.Strength strength = headings.strength(index);
        if (opensTreatment(strength, underHeading)) {
            close();
            open = new OpenTreatment(index, strength);
            section = null;
            return OTHER;
        }
        return strength == NameHeadings.Strength.NONE ? unheaded(index, underHeading) : sectionLabel();
    }

    /** A heading in another font needs no punctuation. */
    private static Optional<SectionHeading> heading(PrintedParagraph paragraph) {
        String styles = paragraph.styles();
        int end = 0;
        while (end < Math.min(styles.length(), LONGEST_SUBHEADING) && styles.charAt(end) == styles.charAt(0)) {
            end++;
        }
        String lead =
                styles.charAt(0) == 0 ? "" : paragraph.text().substring(0, end).strip();
        return SectionHeading.of(paragraph.text()).or(() -> SectionHeading.of(lead));
    }

    private boolean opensTreatment(NameHeadings.Strength strength, boolean underHeading) {
        if (strength != NameHeadings.Strength.CITED) {
            return strength == NameHeadings.Strength.SET_OFF && !(underHeading && section == Kind.TYPE);
        }
        boolean amongSynonyms = open != null && !open.described && !open.pastDescription;
        return underHeading ? section == Kind.ARTICLE : !amongSynonyms && section != Kind.REFERENCES;
    }

    private String headed(int index, SectionHeading heading) {
        String text = paragraphs.get(index).text();
        Kind kind = heading.kind();
        headingStoodAlone = heading.length() >= text.length() - 1;
        String label = enter(kind);
        if (kind == Kind.DIAGNOSIS) {
            return headingStoodAlone ? OTHER : diagnosis(index);
        }
        if (kind != Kind.DESCRIPTION && kind != Kind.CULTURE) {
            return label;
        }
        boolean carriesOn = open != null && open.described;
        if (headingStoodAlone) {
            return carriesOn ? description(index) : OTHER;
        }
        // "Description: see Smith (1990)" describes nothing, but "Sexual morph: not observed" is part of what follows.
        boolean statesMorph = text.contains(" morph") && open != null;
        return carriesOn || statesMorph || descriptiveness(index) > UNDER_ITS_HEADING ? description(index) : OTHER;
    }

    private String enter(Kind kind) {
        section = kind;
        inDescription = false;
        if (kind == Kind.ARTICLE || kind == Kind.KEY || (kind == Kind.REFERENCES && headingStoodAlone)) {
            close();
        } else if (open != null && (kind == Kind.NOTES || kind == Kind.SPECIMENS || kind == Kind.OCCURRENCE)) {
            open.pastDescription = true;
        }
        return kind.label();
    }

    private String unheaded(int index, boolean underHeading) {
        PrintedParagraph paragraph = paragraphs.get(index);
        String text = paragraph.text();
        OpenTreatment treatment = open;
        if (treatment == null) {
            boolean describes =
                    section != Kind.KEY && Wording.sizes(text) >= 3 && descriptiveness(index) > OUT_OF_PLACE;
            return describes ? description(index) : sectionLabel();
        }
        if (underHeading && section == Kind.DIAGNOSIS) {
            return diagnosis(index);
        }
        boolean expected = section == Kind.DESCRIPTION || section == Kind.CULTURE;
        if (underHeading) {
            return expected && descriptiveness(index) > UNDER_ITS_HEADING ? description(index) : sectionLabel();
        }
        if (inDescription && paragraph.size() < 0.9 * descriptionSize && descriptiveness(index) < OUT_OF_PLACE) {
            // A footnote, or the rest of a caption.
            return OTHER;
        }
        double needed = inDescription
                ? CARRYING_ON
                : treatment.described || treatment.pastDescription ? OUT_OF_PLACE : AFTER_NAME;
        boolean closed =
                treatment.described && !inDescription && (section == Kind.NOTES || treatment.otherParagraphs > 3);
        if (!treatment.described
                && Wording.compares(text)
                && descriptiveness(index) < OUT_OF_PLACE
                && !treatment.pastDescription) {
            return text.length() < 600 && section != Kind.ETYMOLOGY ? diagnosis(index) : sectionLabel();
        }
        if (descriptiveness(index) > needed && (inDescription || text.length() > 50)) {
            if (!closed) {
                return description(index);
            }
            if (Wording.sizes(text) >= 3) {
                ownerless.add(paragraph);
            }
        }
        boolean subheading = text.length() < LONGEST_SUBHEADING && !Prose.endsSentence(text);
        inDescription &= subheading;
        if (!subheading && ++treatment.otherParagraphs > MOST_PARAGRAPHS_TO_DESCRIPTION) {
            close();
        }
        return sectionLabel();
    }

    private String description(int index) {
        PrintedParagraph paragraph = paragraphs.get(index);
        if (open == null) {
            if (Wording.sizes(paragraph.text()) >= 3) {
                ownerless.add(paragraph);
            }
            return OTHER;
        }
        open.names.forEach(name -> labels.set(name, NAME));
        open.described = true;
        open.otherParagraphs = 0;
        descriptionSize = inDescription ? descriptionSize : paragraph.size();
        inDescription = true;
        section = Kind.DESCRIPTION;
        return DESCRIPTION;
    }

    private String diagnosis(int index) {
        if (open == null) {
            return OTHER;
        }
        open.diagnoses.add(index);
        return Kind.DIAGNOSIS.label();
    }

    /** Some journals head the whole description "Diagnosis". */
    private void close() {
        OpenTreatment treatment = open;
        if (treatment != null && !treatment.described) {
            for (int index : treatment.diagnoses) {
                String text = paragraphs.get(index).text();
                if (!Wording.compares(text) && descriptiveness(index) > AFTER_NAME) {
                    labels.set(index, description(index));
                } else if (treatment.strength == NameHeadings.Strength.SET_OFF) {
                    treatment.names.forEach(name -> labels.set(name, NAME));
                } else {
                    labels.set(index, OTHER);
                }
            }
        }
        open = null;
        inDescription = false;
    }

    private String sectionLabel() {
        return section == null || section == Kind.DESCRIPTION || section == Kind.CULTURE || section == Kind.DIAGNOSIS
                ? OTHER
                : section.label();
    }

    private double descriptiveness(int index) {
        return Wording.descriptiveness(paragraphs.get(index).text(), classifier);
    }
}
