package org.taxabatch.extract;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.name.Lead;
import org.taxabatch.extract.name.Level;
import org.taxabatch.extract.name.ParsedName;
import org.taxabatch.taxon.Name;

/** Tells the names that stand under a heading, such as its synonyms, from the next taxon's heading. */
final class Synonymy {
    private static final Pattern MISAPPLIED = Pattern.compile("\\W{0,3}(?:sensu(?! (?:lato|stricto))|ss\\.|auct)");
    private static final Pattern FIGURES_ONLY = Pattern.compile("(?i)\\W*+(?:figs?|figures?|plates?|pl)\\b");
    private static final Pattern CITED = Pattern.compile("\\W*+$|(?:,| in) \\p{Lu}.{0,80}\\d");
    private static final Pattern NOTHING = Pattern.compile("\\W*+");
    private static final Pattern ANNOUNCES_NAME =
            Pattern.compile("(?i)\\b(?:typ(?:e|us)(?: species| generis)?|synonym(?:s|y)?|basionym)\\W*+\\z");
    private static final Pattern GENDER = Pattern.compile("(?:us|um|a|is|e|er|ra|rum)$");
    private static final int ANNOUNCEMENT_LENGTH = 30;

    private Synonymy() {}

    /** Whether the name says by a sign, a label or "sensu" that it heads no taxon. */
    static boolean isMarked(ParsedName name) {
        return name.lead().isLabel()
                || (!name.opensTreatment() && MISAPPLIED.matcher(name.rest()).lookingAt());
    }

    /**
     * Whether a name after a heading that has no description yet heads another taxon.
     *
     * @param between the other text since the last name
     * @param afterDiagnosis whether the heading's diagnosis stands before that text
     */
    static boolean headsAnother(ParsedName next, ParsedName heading, List<Paragraph> between, boolean afterDiagnosis) {
        Name name = next.name();
        Name above = heading.name();
        if (next.mayBeSynonym() || isAnnounced(between) || isSame(name, above)) {
            return false;
        }
        Level level = Level.of(name);
        boolean mayGoOn = above.genus() != null
                && between.isEmpty()
                && !afterDiagnosis
                && heading.rest().isBlank()
                && !next.opensTreatment();
        if (name.epithet() == null && (!isPlainlyName(next) || (mayGoOn && level == Level.GENUS))) {
            return false;
        }
        boolean sameRankAsAbove = !heading.standsAlone() && Objects.equals(name.rank(), above.rank());
        boolean unnamed = level == Level.SPECIES && name.epithet() == null;
        if (next.opensTreatment()
                || unnamed
                || (next.completed() && !next.standsAlone() && !(sameRankAsAbove && between.isEmpty()))) {
            return true;
        }
        if (isMarked(next)) {
            return false;
        }
        if (Level.of(above).isAbove(Level.SPECIES) != level.isAbove(Level.SPECIES)) {
            return true;
        }
        boolean sameGenus = Objects.equals(name.genus(), above.genus());
        boolean bare = NOTHING.matcher(next.rest()).matches();
        if (above.genus() == null ? name.genus() != null : sameGenus && Level.of(above) == Level.GENUS) {
            return true;
        }
        boolean closed = afterDiagnosis || between.stream().anyMatch(Paragraph::closesNames);
        if (closed && (name.authors() != null || bare) && !isRecombined(name, above)) {
            return true;
        }
        boolean illustrated = FIGURES_ONLY.matcher(next.rest()).lookingAt() && !isRecombined(name, above);
        boolean afterSentence = between.stream().anyMatch(Synonymy::isSentence);
        boolean setOff = sameGenus
                ? bare || afterSentence
                : bare && afterSentence && name.authors() != null && !isRecombined(name, above);
        return !heading.numbered() && (illustrated || setOff);
    }

    /** Whether a name block after a description may belong to that description's taxon. */
    static boolean mayInterrupt(@Nullable ParsedName next, Treatment described) {
        return next == null
                || isMarked(next)
                || (next.mayBeSynonym()
                        && !Objects.equals(next.name().genus(), described.name().genus()));
    }

    /** Whether a name without a mark heads a taxon, after marked names that no heading is open for. */
    static boolean headsAfterMarked(ParsedName next, ParsedName marked, @Nullable Treatment earlier) {
        return !isMarked(next)
                && !next.mayBeSynonym()
                && (next.name().epithet() != null || isPlainlyName(next))
                && (marked.lead() == Lead.CITED_TAXON
                        || next.opensTreatment()
                        || (earlier != null
                                && Objects.equals(
                                        next.name().genus(), earlier.name().genus())));
    }

    /**
     * Whether the description after a synonym, an anamorph or a type species goes on with the one before them, as an
     * English description does after the Latin.
     */
    static boolean interrupts(Treatment marked, Treatment earlier, Paragraph description) {
        if (earlier.isStartedAgainBy(description)) {
            return false;
        }
        if (earlier.isTranslatedBy(description)) {
            return true;
        }
        return marked.heading()
                .filter(name -> isMarked(name) && !name.novelty() && name.lead() != Lead.CITED_TAXON)
                .isPresent();
    }

    private static boolean isSame(Name name, Name above) {
        return name.epithet() == null
                ? name.genus() != null && name.genus().equals(above.genus()) && above.epithet() == null
                : name.epithet().equals(above.epithet());
    }

    /** Whether it is the heading's epithet in another genus, gender or rank. */
    private static boolean isRecombined(Name name, Name above) {
        return name.epithet() != null
                && above.epithet() != null
                && stem(name.epithet()).equals(stem(above.epithet()));
    }

    private static String stem(String epithet) {
        return GENDER.matcher(epithet.substring(epithet.lastIndexOf(' ') + 1)).replaceFirst("");
    }

    /** Any capitalized word passes for a genus, such as the author or journal that a broken name goes on with. */
    private static boolean isPlainlyName(ParsedName parsed) {
        return parsed.understood()
                && (Level.of(parsed.name()) != Level.GENUS
                        || parsed.novelty()
                        || (parsed.name().authors() != null
                                && (parsed.numbered()
                                        || CITED.matcher(parsed.rest()).lookingAt())));
    }

    private static boolean isAnnounced(List<Paragraph> between) {
        String text = between.isEmpty() ? "" : between.get(between.size() - 1).text();
        return text.length() <= ANNOUNCEMENT_LENGTH
                && ANNOUNCES_NAME.matcher(text).find();
    }

    private static boolean isSentence(Paragraph paragraph) {
        return paragraph.section() != SectionKind.REFERENCES && Prose.isSentence(paragraph.text());
    }
}
