package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.classify.SectionHeading.Kind;
import org.taxabatch.extract.Prose;

/** Gives other text the label of the heading that it stands under: specimens, notes, a key, references and the like. */
final class SectionLabels {
    /** The other sections end with their paragraph. */
    private static final Set<Kind> LONG_SECTIONS = Set.of(Kind.NOTES, Kind.KEY, Kind.REFERENCES);

    /** Whether text under these headings describes is for the classifier to say. */
    private static final Set<Kind> DESCRIBING = Set.of(Kind.DESCRIPTION, Kind.CULTURE, Kind.DIAGNOSIS);

    private SectionLabels() {}

    static List<String> written(List<Line> lines, List<Label> labels) {
        List<String> written = new ArrayList<>();
        Kind section = null;
        boolean headingStoodAlone = false;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            Label label = labels.get(i);
            if (label == Label.NOMENCLATURE || label == Label.DESCRIPTION) {
                section = null;
            } else if (label == Label.OTHER) {
                Optional<Kind> heading = LineSetting.heading(line);
                boolean carriesOn =
                        line.link() != Line.Link.BREAKS || headingStoodAlone || Prose.startsMidSentence(line.text());
                if (heading.isPresent()) {
                    section = DESCRIBING.contains(heading.get()) ? null : heading.get();
                } else if (section != null && !carriesOn && !LONG_SECTIONS.contains(section)) {
                    section = null;
                }
                headingStoodAlone = heading.isPresent()
                        && SectionHeading.of(line.text())
                                .filter(found -> found.length() == line.text().length())
                                .isPresent();
            }
            written.add(label == Label.OTHER && section != null ? section.label() : label.written());
        }
        return written;
    }
}
