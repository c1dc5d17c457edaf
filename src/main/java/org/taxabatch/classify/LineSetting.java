package org.taxabatch.classify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.Heading;
import org.taxabatch.extract.Prose;

/**
 * Where a line stands in its article, and what its paragraph is like.
 *
 * @param section that of the last heading, unless a name has come since
 * @param paragraphsInSection how many paragraphs have begun since that heading
 * @param measuringShare the share of the paragraph's lines that give a size
 * @param narratingShare the share of the paragraph's lines that have a verb such as "is"
 */
record LineSetting(
        SectionHeading.@Nullable Kind section,
        int paragraphsInSection,
        int paragraphsAfterName,
        int paragraphLines,
        double measuringShare,
        double narratingShare) {
    private static final int FAR = 99;
    private static final Pattern VERB = Pattern.compile(" (?:is|are|was|were|has|have|be|been) ");

    static List<LineSetting> of(List<Line> lines) {
        List<LineSetting> settings = new ArrayList<>();
        SectionHeading.Kind section = null;
        int inSection = FAR;
        int afterName = FAR;
        for (int start = 0, end; start < lines.size(); start = end) {
            end = start + 1;
            while (end < lines.size()
                    && lines.get(end).link() != Line.Link.BREAKS
                    && heading(lines.get(end)).isEmpty()) {
                end++;
            }
            List<Line> paragraph = lines.subList(start, end);
            Optional<SectionHeading.Kind> heading = heading(paragraph.get(0));
            inSection++;
            afterName++;
            if (heading.isPresent()) {
                section = heading.get();
                inSection = 0;
            } else if (Heading.of(paragraph.get(0).text()).isPresent()) {
                section = section == SectionHeading.Kind.REFERENCES ? section : null;
                afterName = 0;
            }
            settings.addAll(Collections.nCopies(
                    paragraph.size(),
                    new LineSetting(
                            section,
                            inSection,
                            afterName,
                            paragraph.size(),
                            share(paragraph, Prose::measures),
                            share(paragraph, VERB.asPredicate()))));
        }
        return settings;
    }

    static Optional<SectionHeading.Kind> heading(Line line) {
        return line.link() == Line.Link.RUNS_ON || Prose.startsMidSentence(line.text())
                ? Optional.empty()
                : SectionHeading.of(line.text()).map(SectionHeading::kind);
    }

    private static double share(List<Line> paragraph, Predicate<String> test) {
        return (double) paragraph.stream().map(Line::text).filter(test).count() / paragraph.size();
    }
}
