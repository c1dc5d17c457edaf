package org.taxabatch.extract;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Name;

/** Reads the botanical name that a paragraph begins with. */
final class NameParser {
    /**
     * A name and its setting.
     *
     * @param numbered whether a list number or letter stands before it
     * @param synonym whether a sign or word such as {@code =} or {@code Basionym:} stands before it
     * @param novelty whether a mark such as {@code sp. nov.} follows it
     * @param rest the start of what follows the authors
     */
    record Parsed(Name name, boolean numbered, boolean synonym, boolean capitals, boolean novelty, String rest) {
        /** Whether it is set off as a synonym seldom is. */
        boolean opensTreatment() {
            return numbered || capitals || novelty;
        }
    }

    private static final int LONGEST = 300;
    private static final Pattern BROKEN_WORD = Pattern.compile("-(?<=\\p{Ll}-)\\n(?=\\p{Ll})");
    private static final Pattern SPACES = Pattern.compile("\\s{2,}|[\\t-\\r]");

    private static final Pattern NUMBER = Pattern.compile(
            "(?:\\(?\\d{1,4}(?:\\.\\d{1,3}){0,3}[a-z]?[.,)]|[IVX]{1,5}\\.(?= \\p{Lu})|(?:[a-z]|[ivx]{2,4})[.)]) ");
    private static final Pattern SYNONYM = Pattern.compile(
            "(?i)(?:[=≡?†—–-]|\\d++ |(?:basionym|basiónimo|synonyms?|syn|bas|(?:syn)?anamorph|(?:possible )?teleomorph|misapplied) ?[.:]++) ?");
    private static final Pattern PREFIX = Pattern.compile("(?i)\\* ?|(?:order|family|genus) (?:[IVX\\d]++\\W{1,3})?");
    private static final Pattern UNINOMIAL =
            Pattern.compile("(?:× ?)?(\\p{Lu}(?:\\p{Ll}{2,}+|\\p{Lu}{2,}+|\\.))(?![\\p{L}:])");
    private static final Pattern SUBGENUS = Pattern.compile(" \\(\\p{Lu}\\p{Ll}++\\)(?= \\p{Ll}{4})");
    private static final Pattern INFRAGENERIC =
            Pattern.compile(" (?i:(subgen|subg|subsect|sect|ser)(?:us|ion|ies|\\.)) ?(\\p{Lu}\\p{L}++)");
    private static final Pattern UNNAMED =
            Pattern.compile(" (?i:(?:spp?|spec)\\b\\.?|species\\b)(?!\\.? ?n(?:ov)?\\b)");
    private static final Pattern EPITHET =
            Pattern.compile(" (?:(?:cf|aff)\\. |× ?)?(\\p{Ll}{3,}+(?:-\\p{Ll}++)*+)(?![\\p{L}:])");
    private static final Pattern CAPITAL_EPITHET = Pattern.compile(" (\\p{Lu}{3,}+(?:-\\p{Lu}++)*+)(?!\\p{L})");
    /** Until the 1950s an epithet taken from a proper name kept its capital. */
    private static final Pattern PROPER_EPITHET = Pattern.compile(
            " (\\p{Lu}\\p{Ll}+(?:i|ae|ian(?:a|um|us)|ensis|is))(?= (?:\\(?\\p{Lu}|sp(?:ec)?\\.|n\\. ?sp|nov\\.|comb\\.))");

    private static final Pattern INFRASPECIFIC = Pattern.compile(
            ",? (?i:(subsp|ssp|var|f\\. ?sp|forma|fo|f)(?:\\. ?| ))(?!(?i:nova?)\\b)(\\p{Ll}{3,}+(?:-\\p{Ll}++)*+|\\p{Lu}{4,}+)");
    private static final Pattern NOVELTY = Pattern.compile(
            "(?i)\\b(?:(?:sp|spec|gen|comb|nom|stat|var|subsp|ssp|f|forma|fam|ord|sect)\\b[.,]? ?(?:nov\\b|n\\.)"
                    + "|(?:nov|n)\\. ?(?:sp|spec|gen|comb|var)\\b|emend\\b)");
    private static final Pattern NO_EPITHET = Pattern.compile(
            "(?i)gen|nov|fam|ord|var|emend|sensu|van|von|der|den|and|the|are|was|has|for|from|with|that|were|have|non|auct|this|tribus");
    private static final Pattern NO_GENUS = Pattern.compile(
            "(?i)the|this|these|there|that|type|key|figs?|figure|plate|table|for|from|and|new|notes?|some|two|three"
                    + "|ssp|var|other|our|all|see|not|non|section|subgenus|species|specimens?|materials?|habitat|since|both");
    private static final Map<String, String> RANKS = Map.of(
            "subg",
            "subgenus",
            "sect",
            "section",
            "subsect",
            "subsection",
            "ser",
            "series",
            "subgen",
            "subgenus",
            "subsp",
            "subspecies",
            "ssp",
            "subspecies",
            "var",
            "variety",
            "f.sp",
            "forma specialis");
    private static final Map<String, String> ENDINGS =
            Map.of("aceae", "family", "ales", "order", "mycetes", "class", "mycota", "phylum", "oideae", "subfamily");

    private final String text;
    private int at;

    private NameParser(String paragraph) {
        String start = paragraph.substring(0, Math.min(paragraph.length(), LONGEST));
        String joined = BROKEN_WORD
                .matcher(Normalizer.normalize(start, Normalizer.Form.NFKC))
                .replaceAll("");
        this.text =
                SPACES.matcher(joined.replace("\n\n", " ¶ ")).replaceAll(" ").strip();
    }

    static Optional<Parsed> parse(String paragraph) {
        return new NameParser(paragraph).parse();
    }

    private Optional<Parsed> parse() {
        boolean numbered = take(NUMBER) != null;
        boolean synonym = take(SYNONYM) != null;
        take(PREFIX);
        Matcher first = take(UNINOMIAL);
        if (first == null || NO_GENUS.matcher(first.group(1)).matches()) {
            return Optional.empty();
        }
        String word = first.group(1);
        boolean capitals = word.length() > 2 && Character.isUpperCase(word.charAt(1));
        Name name = name(capitalized(word), capitals);
        if (word.endsWith(".") && name.epithet() == null) {
            return Optional.empty();
        }
        String rest = text.substring(at);
        Matcher novelty = NOVELTY.matcher(rest).region(0, Math.min(rest.length(), 40));
        return Optional.of(new Parsed(name, numbered, synonym, capitals, novelty.find(), rest));
    }

    private Name name(String genus, boolean capitals) {
        for (Map.Entry<String, String> ending : ENDINGS.entrySet()) {
            if (genus.endsWith(ending.getKey())) {
                return new Name(null, null, ending.getValue(), authors());
            }
        }
        take(SUBGENUS);
        if (take(UNNAMED) != null) {
            return new Name(genus, null, "species", null);
        }
        String epithet = epithet(capitals);
        String authors = INFRAGENERIC.matcher(text).region(at, text.length()).lookingAt() ? null : authors();
        String rank = epithet == null ? "genus" : "species";
        Pattern below = epithet == null ? INFRAGENERIC : INFRASPECIFIC;
        for (Matcher lower = take(below); lower != null; lower = take(below)) {
            String marker = lower.group(1).toLowerCase(Locale.ROOT).replace(" ", "");
            rank = RANKS.getOrDefault(marker, "form");
            String part = (rank.equals("form") ? "f" : marker) + ". "
                    + (below == INFRAGENERIC
                            ? capitalized(lower.group(2))
                            : lower.group(2).toLowerCase(Locale.ROOT));
            boolean autonym = part.endsWith(" " + requireNonNullElse(epithet, genus));
            epithet = epithet == null ? part : epithet + " " + part;
            String own = authors();
            authors = own == null && autonym ? authors : own;
        }
        return new Name(genus, epithet, rank, authors);
    }

    private @Nullable String epithet(boolean capitals) {
        int before = at;
        Matcher found = take(EPITHET);
        if (found == null) {
            found = take(capitals ? CAPITAL_EPITHET : PROPER_EPITHET);
        }
        if (found == null
                || NO_EPITHET.matcher(found.group(1)).matches()
                || INFRAGENERIC.matcher(text).region(before, text.length()).lookingAt()) {
            at = before;
            return null;
        }
        return found.group(1).toLowerCase(Locale.ROOT);
    }

    private @Nullable String authors() {
        Matcher found = take(Authorship.PATTERN);
        return found == null ? null : Authorship.trimmed(found.group());
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private static String capitalized(String word) {
        return word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT);
    }
}
