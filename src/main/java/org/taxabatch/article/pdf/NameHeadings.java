package org.taxabatch.article.pdf;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.SectionHeading;
import org.taxabatch.extract.Heading;
import org.taxabatch.extract.Prose;
import org.taxabatch.taxon.Name;

/** Finds the paragraphs that head a treatment, from their wording and their fonts. */
final class NameHeadings {
    /** How surely a paragraph heads a treatment. A synonym is set less strongly than its accepted name. */
    enum Strength {
        NONE,
        /** A name in bold or italics, in a form that is not that of a heading. */
        FAINT,
        /** A name with its authors or its place of publication. */
        CITED,
        /** Bold, numbered, new or registered as well. */
        SET_OFF
    }

    private static final int REACH = 130;
    private static final Pattern START = Pattern.compile(
            "(?:\\(?\\d{1,4}(?:\\.\\d{1,3}){0,3}(?:[a-z]|-?bis\\S?)?[.)]? ?)?[*×“\"]? ?(\\p{Lu}(?:\\p{L}{2,}+|\\.))(?: ?(\\p{L}[\\p{L}-]*+))?");
    private static final Pattern SENTENCE = Pattern.compile(
            "\\b(?:is|are|was|were|has|have|had|can|may|which|that|the|differs?|resembles?|forms|grows|belongs|occurs"
                    + "|shows|shares|(?i:a new|new (?:species|records?) (?:from|of|for)))\\b");
    private static final Pattern CITATION_BEGINS =
            Pattern.compile("(?i:\\b(?:holo)?typ(?:e|us)\\b)|\\d: ?\\d|\\bnov\\. (?![(a-z])");
    private static final Pattern NOVELTY =
            Pattern.compile("(?i)\\b(?:sp|spec|gen|comb|nom|stat|var|fam)\\. ?(?:et sp\\. )?nova?\\b");
    private static final Pattern SYNONYM =
            Pattern.compile("[=≡]|(?i:(?:basionym|bas|synonyms?|synonymy|syn|replaced synonym) ?[.:])");
    private static final Pattern BINOMIAL = Pattern.compile(" (\\p{Lu}(?:\\p{Ll}{0,2}\\.|\\p{Ll}++)) (\\p{Ll}{3,}+)");

    private final List<PrintedParagraph> paragraphs;
    private @Nullable Set<String> mentioned;

    NameHeadings(List<PrintedParagraph> paragraphs) {
        this.paragraphs = paragraphs;
    }

    static boolean isSynonym(PrintedParagraph paragraph) {
        return SYNONYM.matcher(paragraph.text()).lookingAt();
    }

    Strength strength(int index) {
        PrintedParagraph paragraph = paragraphs.get(index);
        String text = paragraph.text();
        Matcher start = START.matcher(text);
        if (!start.lookingAt()) {
            return Strength.NONE;
        }
        String second = requireNonNullElse(start.group(2), "");
        boolean binomial = !second.isEmpty() && Character.isLowerCase(second.charAt(0));
        int nameEnd = binomial ? start.end() : start.end(1);
        // Some journals leave an abbreviated genus light.
        int nameStart = binomial && start.group(1).endsWith(".") ? start.start(2) : start.start(1);
        nameEnd = second.equals("sp") ? start.end(1) : nameEnd;
        boolean bold = paragraph.has(PrintedLine.BOLD, nameStart, nameEnd);
        boolean italic = paragraph.has(PrintedLine.ITALIC, nameStart, nameEnd);
        boolean sentence = isSentence(text);
        boolean faint = (sentence ? bold && binomial : bold || (italic && text.length() < REACH))
                && mentioned().contains(start.group(1));
        if (sentence) {
            return faint ? Strength.FAINT : Strength.NONE;
        }
        boolean marked = isRegistered(index)
                || NOVELTY.matcher(text)
                        .region(0, Math.min(text.length(), 2 * REACH))
                        .find();
        boolean numbered = Character.isDigit(text.charAt(0));
        String fromName = text.substring(start.start(1));
        Optional<Heading> heading = Heading.of(text).or(() -> numbered ? Heading.of(fromName) : Optional.empty());
        if (heading.isPresent()) {
            return bold || marked || numbered || heading.get().opensTreatment() ? Strength.SET_OFF : Strength.CITED;
        }
        Name name = Heading.nameOf(fromName).orElse(null);
        if (name == null || Prose.measures(text.substring(0, Math.min(text.length(), REACH)))) {
            return faint && bold ? Strength.FAINT : Strength.NONE;
        }
        // "Phylogenetic Analyses" has the form of a genus and its author.
        boolean authors =
                name.authors() != null && (binomial || marked || mentioned().contains(start.group(1)));
        if (marked && (bold || italic || authors)) {
            return Strength.SET_OFF;
        }
        boolean brief = text.length() < REACH;
        boolean known = binomial
                && mentioned()
                        .contains(
                                second.equals("sp")
                                        ? start.group(1)
                                        : start.group(1).charAt(0) + second);
        if (numbered && known && (italic || authors)) {
            return Strength.SET_OFF;
        }
        if (bold
                && (authors
                        ? italic || known || !paragraph.has(PrintedLine.BOLD, nameEnd, text.length())
                        : known && brief)) {
            return Strength.SET_OFF;
        }
        if (italic && authors && (binomial || brief)) {
            return Strength.CITED;
        }
        return faint ? Strength.FAINT : Strength.NONE;
    }

    private static boolean isSentence(String text) {
        Matcher citation = CITATION_BEGINS.matcher(text).region(0, Math.min(text.length(), REACH));
        return SENTENCE.matcher(text)
                .region(0, citation.find() ? citation.start() : citation.regionEnd())
                .useTransparentBounds(true)
                .find();
    }

    /** Whether a number of MycoBank or the like stands right under it. */
    private boolean isRegistered(int index) {
        return index + 1 < paragraphs.size()
                && paragraphs.get(index).text().length() < REACH
                && SectionHeading.of(paragraphs.get(index + 1).text())
                        .filter(heading -> heading.kind() == SectionHeading.Kind.REGISTRATION)
                        .isPresent();
    }

    /** The genus, and the initial with the epithet, of whatever looks like a binomial inside a sentence. */
    private Set<String> mentioned() {
        if (mentioned == null) {
            mentioned = paragraphs.stream()
                    .flatMap(paragraph -> BINOMIAL.matcher(paragraph.text())
                            .results()
                            .filter(found -> found.start() > 10
                                    && (found.group().contains(".")
                                            || paragraph.has(PrintedLine.ITALIC, found.start(), found.end()))))
                    .flatMap(found -> Stream.of(found.group(1), found.group(1).charAt(0) + found.group(2)))
                    .collect(Collectors.toSet());
        }
        return mentioned;
    }
}
