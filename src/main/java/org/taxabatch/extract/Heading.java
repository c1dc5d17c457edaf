package org.taxabatch.extract;

import java.util.Optional;
import java.util.regex.Pattern;
import org.taxabatch.extract.name.Epithets;
import org.taxabatch.extract.name.Lead;
import org.taxabatch.extract.name.NameParser;
import org.taxabatch.extract.name.ParsedName;
import org.taxabatch.taxon.Name;

/**
 * A paragraph that presents a name, where a sentence would only mention it.
 *
 * @param opensTreatment whether it is numbered, in capitals or marked as new, as a synonym seldom is
 */
public record Heading(boolean opensTreatment) {
    private static final int LONGEST_REST = 200;
    private static final Pattern LIKELY_START = Pattern.compile(
            "\\s*+(?:[\\w(.*]{1,7}[.,)]?\\s++)?\\p{Lu}(?:\\p{Lu}{3}|\\p{Ll}{2,}+\\s++(?:[(\\p{Lu}]|[\\p{Ll}-]++\\.?\\s++[(\\[\\p{Lu}—–svnfcg-]|sp\\. ?\\d))");
    private static final Pattern SENTENCE =
            Pattern.compile("^,? (?!(?:in|ex|sensu|s|ss|nom|non|apud|auct|emend|ad|p|et)\\b)\\p{Ll}"
                    + "|^.{0,80}?\\b(?:is|are|was|were|has|have|had|can|may|which|that|differs?)\\b");
    private static final Pattern CITED = Pattern.compile(
            "^\\W*+$|^ ?\\d{1,2}\\W*+(?:$|Fig)|^.{0,60} [—–] (?:Fig|Pl)|^\\W{0,3}(?i:fig|pl|sensu|s\\. ?l|in |syn\\b|emend)|^.{0,90}?\\b(?:1[7-9]|20)\\d\\d\\b");

    private static final Pattern ILLUSTRATED = Pattern.compile("^ [—–-] (?:Fig|Pl)");
    private static final Pattern VOLUME_AND_PAGE =
            Pattern.compile(", \\p{Lu}.{0,60}(?:[\\d)]: ?|\\d \\(\\d{4}\\) )\\d");
    private static final Pattern ABBREVIATED = Pattern.compile("[.&].");
    private static final Pattern TITLE = Pattern.compile(".{0,60}\\b(?:is|are|was|from|and|a|of)\\b");
    private static final Pattern MARK_FIRST = Pattern.compile(",? \\p{L}{1,5}\\b");
    private static final Pattern DOUBTFUL = Pattern.compile(
            "\\s*+(?:(?i:myco ?bank)|(?:\\d{1,3}|\\p{Ll})[.,)] \\p{Lu}\\p{L}{3,}+ \\p{L}{4}|[\\p{Lu} ]{3,40}(?:ACEAE|ALES)\\b"
                    + "|\\p{Lu}\\p{L}{3,}+ (?:sp\\.|\\p{L}{4,}+ \\(\\p{Lu}[^()\\d]{1,40}+\\) \\p{Lu}))");

    public static Optional<Heading> of(String text) {
        if (!LIKELY_START.matcher(text).lookingAt()) {
            return Optional.empty();
        }
        return NameParser.parse(text)
                .filter(ParsedName::standsAlone)
                .filter(parsed -> !parsed.lead().isLabel())
                .filter(Heading::presents)
                .map(parsed -> new Heading(parsed.opensTreatment()));
    }

    /** Whether it starts with more of a name than a capitalized word, whatever follows. */
    public static boolean startsWithName(String text) {
        return NameParser.parse(text)
                .filter(ParsedName::standsAlone)
                .filter(parsed -> parsed.lead() != Lead.CITED_TAXON)
                .filter(parsed -> parsed.opensTreatment()
                        || parsed.mayBeSynonym()
                        || parsed.name().authors() != null
                        || (parsed.name().epithet() != null
                                && Epithets.looksLatin(parsed.name().epithet())))
                .isPresent();
    }

    /** The name that the text begins with. Any capitalized word may be a genus, so ask {@link #startsWithName} too. */
    public static Optional<Name> nameOf(String text) {
        return NameParser.parse(text).filter(ParsedName::standsAlone).map(ParsedName::name);
    }

    /** Whether it may be a heading that OCR or an unusual form hides, or the registration number under one. */
    static boolean mayBe(String text) {
        return DOUBTFUL.matcher(text).lookingAt();
    }

    private static boolean presents(ParsedName parsed) {
        Name name = parsed.name();
        String rest = parsed.rest();
        String epithet = name.epithet();
        String authors = name.authors();
        if (parsed.novelty()) {
            return rest.length() < LONGEST_REST
                    && !TITLE.matcher(rest).lookingAt()
                    && (authors != null || MARK_FIRST.matcher(rest).lookingAt());
        }
        if (SENTENCE.matcher(rest).lookingAt() || (!parsed.understood() && "unranked".equals(name.rank()))) {
            return false;
        }
        if (name.genus() == null && epithet == null) {
            return rest.isBlank() || authors != null;
        }
        if (epithet == null && "species".equals(name.rank())) {
            return parsed.numbered()
                    || (!parsed.capitals() && CITED.matcher(rest).lookingAt());
        }
        if (epithet == null) {
            return authors != null
                    && ABBREVIATED.matcher(authors).find()
                    && VOLUME_AND_PAGE.matcher(rest).lookingAt();
        }
        if (parsed.capitals()
                && (authors == null ? rest.startsWith(" sensu") : parsed.numbered() || authors.startsWith("("))) {
            return true;
        }
        return Epithets.looksLatin(epithet)
                && (authors == null ? ILLUSTRATED : CITED).matcher(rest).lookingAt();
    }
}
