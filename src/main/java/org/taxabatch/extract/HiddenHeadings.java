package org.taxabatch.extract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.taxabatch.extract.name.NameParser;
import org.taxabatch.extract.name.ParsedName;

/** Finds a heading that is not labelled as a name: in other text, or taken for a caption because it cites figures. */
final class HiddenHeadings {
    private static final int LONGEST_HEADING = 200;
    private static final int LAST_LINES = 3;

    /** A caption goes on to say what the figure shows. */
    private static final Pattern LEGEND =
            Pattern.compile("(?i)\\b(?:bars?|scale|spores?|holotype|habit|conidia|basidia|asci)\\b|[×x] ?\\d{2}");

    private static final Pattern FIGURES_LAST = Pattern.compile(" [—–] (?:Fig|Pl)\\p{L}*+\\.?\\s[\\d\\s,–-]++\\z");

    /** A heading and the index of the paragraph that holds it. */
    record Found(Paragraph heading, int index) {}

    private HiddenHeadings() {}

    /**
     * Which of the paragraphs heads a treatment although it is not labelled as a name.
     *
     * @param afterName whether they follow a name, whose synonyms they may be
     */
    static OptionalInt among(List<Paragraph> between, boolean afterName) {
        int earliest = Math.max(0, between.size() - Ownership.MAX_AFTER_NAME - 1);
        OptionalInt found = OptionalInt.empty();
        for (int i = between.size() - 1; i >= earliest; i--) {
            Paragraph paragraph = between.get(i);
            if (paragraph.isArticleEdge() || (found.isPresent() && Prose.closesNames(paragraph.text()))) {
                return found;
            }
            Optional<Heading> heading = Heading.of(paragraph.text());
            if (heading.isPresent()) {
                if (heading.get().opensTreatment()) {
                    return OptionalInt.of(i);
                }
                // Of names that stand together the first heads the rest. One further back is another taxon's.
                found = found.orElse(i) - i <= 2 ? OptionalInt.of(i) : found;
            } else if (found.equals(OptionalInt.of(i + 1)) && isSynonym(paragraph)) {
                found = OptionalInt.empty();
            }
        }
        return afterName && earliest == 0 ? OptionalInt.empty() : found;
    }

    /** Looks in the description's own first line, and back from it as far as the index {@code after}. */
    static Optional<Found> before(List<Paragraph> paragraphs, int after, int described) {
        Paragraph description = paragraphs.get(described);
        if (Heading.of(description.text()).isPresent()) {
            return Optional.of(new Found(description.firstLine(), described));
        }
        for (int i = described - 1; i > after && !Prose.startsMidSentence(description.text()); i--) {
            Paragraph paragraph = paragraphs.get(i);
            if (paragraph.role() == ParagraphRole.CAPTION) {
                if (isHeading(paragraph.text())) {
                    return Optional.of(new Found(paragraph, i));
                }
            } else if (paragraph.role() == ParagraphRole.OTHER && !paragraph.isFurniture()) {
                int index = i;
                Optional<Found> found = atEndOf(paragraph).map(heading -> new Found(heading, index));
                if (found.isPresent() || !paragraph.mayFollowHeading()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Paragraph> atEndOf(Paragraph paragraph) {
        if (paragraph.section() == SectionKind.KEY || paragraph.section() == SectionKind.REFERENCES) {
            return Optional.empty();
        }
        String text = paragraph.text();
        int lineEnd = text.length();
        for (int line = 0; line < LAST_LINES; line++) {
            lineEnd = text.lastIndexOf('\n', lineEnd - 1);
            if (lineEnd <= 0) {
                break;
            }
            String tail = text.substring(lineEnd + 1);
            if (isHeading(tail) && Prose.endsSentence(text.substring(0, lineEnd))) {
                return Optional.of(paragraph.from(lineEnd + 1));
            }
        }
        return Optional.empty();
    }

    private static boolean isSynonym(Paragraph paragraph) {
        return NameParser.parse(paragraph.text())
                .filter(ParsedName::mayBeSynonym)
                .isPresent();
    }

    private static boolean isHeading(String text) {
        return text.length() <= LONGEST_HEADING
                && Heading.of(text).isPresent()
                && (!LEGEND.matcher(text).find() || FIGURES_LAST.matcher(text).find());
    }
}
