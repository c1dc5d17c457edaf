package org.taxabatch.extract;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.taxabatch.extract.name.NameParser;

/** Judges from the text that stands before a description whose it is. */
final class Ownership {
    /** Types, synonyms and references stand between a name and its description. */
    static final int MAX_AFTER_NAME = 8;

    private static final int MAX_AFTER_DESCRIPTION = 4;

    /** Of any kind and length. */
    private static final int MAX_PARAGRAPHS = 60;

    private static final int LONGEST_HEADING = 120;
    private static final int LONGEST_SUBHEADING = 40;

    /** Studies of cultures and chemistry often come after the specimens and notes. */
    private static final Pattern SUPPLEMENT = Pattern.compile("(?i)\\s*+(?:cultur(?:e|es|al)|in (?:culture|vitro)"
            + "|description in vi|colon(?:y|ies) on|(?:macro|micro)scopic characters|chemistry|cytology|sexuality"
            + "|(?:[\\w-]++ ){0,3}growth)");

    private static final Pattern SEVERAL_SPECIES =
            Pattern.compile("\\s*+\\p{Lu}\\p{Ll}*+\\.? \\p{Ll}++(?:,| and) \\p{Lu}\\. \\p{Ll}");

    private Ownership() {}

    /** Whether a treatment can go on after these paragraphs with a synonym. */
    static boolean staysOpen(List<Paragraph> between) {
        return InterveningText.length(between) <= MAX_AFTER_DESCRIPTION
                && between.stream()
                        .noneMatch(other -> other.isArticleEdge()
                                || other.closesNames()
                                || Heading.of(other.text()).isPresent());
    }

    /**
     * Why the paragraph is not the treatment's.
     *
     * @param near whether it stands so near that only a labelled section between them counts against it
     */
    static Optional<String> objection(Treatment treatment, List<Paragraph> between, Paragraph paragraph, boolean near) {
        String name = "the name on line " + treatment.first().line();
        boolean complete = treatment.isDescribed() && !treatment.isResumedBy(paragraph);
        Optional<String> ended = complete && isAfterTheEnd(treatment, between, paragraph)
                ? Optional.of("specimens, notes, a key or references have ended the description of " + name)
                : Optional.empty();
        if (near) {
            return ended;
        }
        if (between.size() > MAX_PARAGRAPHS || isTooFar(treatment, between, paragraph)) {
            return Optional.of(between.size() + " paragraphs of other text part it from " + name);
        }
        if (between.stream().anyMatch(Paragraph::isArticleEdge)) {
            return Optional.of("an article begins or ends after " + name);
        }
        boolean far = between.size() > (complete ? MAX_AFTER_DESCRIPTION : MAX_AFTER_NAME);
        boolean runIn = treatment.first().offset() == paragraph.offset();
        if (!runIn && Heading.of(paragraph.text()).isPresent()) {
            return Optional.of("it begins with another name than " + name);
        }
        if ((complete || far)
                && between.stream().anyMatch(other -> mayHeadAnother(other, treatment, far))
                && !beginsWithOwnName(treatment, paragraph)) {
            return Optional.of("another name seems to follow " + name);
        }
        if (complete && far && SEVERAL_SPECIES.matcher(paragraph.text()).lookingAt()) {
            return Optional.of("it compares species, after the notes on " + name);
        }
        if (!between.isEmpty() && treatment.isStartedAgainBy(paragraph)) {
            return Optional.of("it starts a second description after that of " + name);
        }
        return ended;
    }

    private static boolean isAfterTheEnd(Treatment treatment, List<Paragraph> between, Paragraph paragraph) {
        if (paragraph.role() == ParagraphRole.DIAGNOSIS || Prose.startsMidSentence(paragraph.text())) {
            return false;
        }
        Set<SectionKind> passed = between.stream().map(Paragraph::section).collect(toSet());
        if (passed.contains(SectionKind.KEY) || passed.contains(SectionKind.REFERENCES)) {
            return !treatment.isTranslatedBy(paragraph) && !isSupplement(between, paragraph);
        }
        return (passed.contains(SectionKind.SPECIMENS) || passed.contains(SectionKind.NOTES))
                && treatment.isStartedAgainBy(paragraph);
    }

    private static boolean isTooFar(Treatment treatment, List<Paragraph> between, Paragraph paragraph) {
        if (!treatment.isDescribed()) {
            return InterveningText.length(between) > MAX_AFTER_NAME && !isDiscussed(treatment, between);
        }
        boolean goesOn = treatment.isResumedBy(paragraph)
                || isSupplement(between, paragraph)
                || treatment.isTranslatedBy(paragraph);
        if (goesOn) {
            return InterveningText.length(between) > MAX_AFTER_NAME;
        }
        long closingParts = paragraph.role() == ParagraphRole.DIAGNOSIS
                ? 0
                : between.stream()
                        .map(Paragraph::section)
                        .filter(SectionKind::followsDescription)
                        .count();
        return InterveningText.length(between) + closingParts > MAX_AFTER_DESCRIPTION;
    }

    /** Whether the paragraph or its subheading says that it adds to a description. */
    private static boolean isSupplement(List<Paragraph> between, Paragraph paragraph) {
        String subheading =
                between.isEmpty() ? "" : between.get(between.size() - 1).text();
        return SUPPLEMENT.matcher(paragraph.text()).lookingAt()
                || (subheading.length() <= LONGEST_SUBHEADING
                        && SUPPLEMENT.matcher(subheading).lookingAt());
    }

    /** Whether the text keeps naming the taxon on the way to the description. */
    private static boolean isDiscussed(Treatment treatment, List<Paragraph> between) {
        String epithet = treatment.name().epithet();
        if (epithet == null) {
            return false;
        }
        String word = epithet.substring(epithet.lastIndexOf(' ') + 1);
        int since = 0;
        for (int i = 0;
                i <= between.size() && InterveningText.length(between.subList(since, i)) <= MAX_AFTER_NAME;
                i++) {
            since = i < between.size() && between.get(i).text().contains(word) ? i + 1 : since;
        }
        return since > 0 && InterveningText.length(between.subList(since, between.size())) <= MAX_AFTER_DESCRIPTION;
    }

    private static boolean beginsWithOwnName(Treatment treatment, Paragraph paragraph) {
        String epithet = treatment.name().epithet();
        return epithet != null
                && Heading.nameOf(paragraph.text())
                        .filter(name -> epithet.equals(name.epithet()))
                        .isPresent();
    }

    private static boolean mayHeadAnother(Paragraph paragraph, Treatment treatment, boolean far) {
        String text = paragraph.text();
        if (InterveningText.isFootnote(text) || (paragraph.mayFollowHeading() && !treatment.isDescribed())) {
            return false;
        }
        return Heading.mayBe(text)
                || (far
                        && text.length() <= LONGEST_HEADING
                        && Heading.startsWithName(text)
                        && !Prose.isSentence(text)
                        && NameParser.parse(text)
                                .filter(parsed -> parsed.name().epithet() != null && !parsed.mayBeSynonym())
                                .filter(parsed -> !Objects.equals(
                                        parsed.name().epithet(),
                                        treatment.name().epithet()))
                                .isPresent());
    }
}
