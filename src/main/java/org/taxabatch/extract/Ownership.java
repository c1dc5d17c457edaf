package org.taxabatch.extract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.taxabatch.extract.name.NameParser;
import org.taxabatch.extract.name.ParsedName;

/** Judges from the text that stands before a description whose it is. */
final class Ownership {
    /** Types, synonyms and references stand between a name and its description. */
    private static final int MAX_AFTER_NAME = 8;

    private static final int MAX_AFTER_DESCRIPTION = 4;

    private Ownership() {}

    /**
     * Which of the paragraphs heads a treatment although it is not labelled as a name.
     *
     * @param afterName whether they follow a name, whose synonyms they may be
     */
    static OptionalInt heading(List<Paragraph> between, boolean afterName) {
        int earliest = Math.max(0, between.size() - MAX_AFTER_NAME - 1);
        OptionalInt found = OptionalInt.empty();
        for (int i = between.size() - 1; i >= earliest; i--) {
            Paragraph paragraph = between.get(i);
            if (isEdge(paragraph) || (found.isPresent() && Prose.closesNames(paragraph.text()))) {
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

    /** Why the paragraph is not the treatment's. */
    static Optional<String> objection(Treatment treatment, List<Paragraph> between, Paragraph paragraph) {
        String name = "the name on line " + treatment.first().line();
        boolean complete = treatment.isDescribed() && !treatment.isResumedBy(paragraph);
        long apart = complete
                ? between.size()
                : between.stream()
                        .filter(other -> !other.section().isPartOfTreatment())
                        .count();
        if (apart > (complete ? MAX_AFTER_DESCRIPTION : MAX_AFTER_NAME)) {
            return Optional.of(between.size() + " paragraphs of other text part it from " + name);
        }
        if (between.stream().anyMatch(Ownership::isEdge)) {
            return Optional.of("an article begins or ends after " + name);
        }
        if (Heading.of(paragraph.text()).isPresent()
                || (complete && between.stream().map(Paragraph::text).anyMatch(Heading::mayBe))) {
            return Optional.of("another name seems to follow " + name);
        }
        if (!between.isEmpty() && treatment.isStartedAgainBy(paragraph)) {
            return Optional.of("it starts a second description after that of " + name);
        }
        return Optional.empty();
    }

    private static boolean isEdge(Paragraph paragraph) {
        return paragraph.role() == ParagraphRole.FRONT_MATTER || Prose.opensOrEndsArticle(paragraph.text());
    }

    private static boolean isSynonym(Paragraph paragraph) {
        return NameParser.parse(paragraph.text())
                .filter(ParsedName::mayBeSynonym)
                .isPresent();
    }
}
