package org.taxabatch.article.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.SectionHeading;

/** What is known so far of the treatment that is being read. Paragraphs are given by their indexes. */
final class OpenTreatment {
    /** The heading, then its marked synonyms. */
    final List<Integer> names = new ArrayList<>();

    final List<Integer> diagnoses = new ArrayList<>();

    /** Whether its heading is set off as only the heading of a treatment is. */
    final boolean sure;

    /** How its description begins; null until it has one. */
    @Nullable
    PrintedParagraph description;

    /** Whether it has had specimens, occurrence or notes, which mostly follow the description. */
    boolean hadLateSection;

    boolean hadNotes;

    /** Those without a heading, since the name or the last of the description. */
    int otherParagraphs;

    OpenTreatment(int heading, boolean sure) {
        names.add(heading);
        this.sure = sure;
    }

    boolean isDescribed() {
        return description != null;
    }

    /** Whether a section with this heading can only be the next taxon's, whose name must then have been missed. */
    boolean isEndedBy(SectionHeading.Kind kind, String text) {
        return switch (kind) {
            case DESCRIPTION ->
                description != null
                        && (hadNotes
                                || (hadLateSection
                                        && (text.startsWith("Descr")
                                                || text.regionMatches(0, description.text(), 0, 8))));
            case REGISTRATION, CITATIONS ->
                hadNotes && Stream.of("Myco", "Index", "Class").anyMatch(text::startsWith);
            case ARTICLE, KEY -> true;
            default -> false;
        };
    }

    void note(SectionHeading.Kind kind) {
        hadNotes |= kind == SectionHeading.Kind.NOTES;
        hadLateSection |= hadNotes || kind == SectionHeading.Kind.SPECIMENS || kind == SectionHeading.Kind.OCCURRENCE;
    }
}
