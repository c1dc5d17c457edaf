package org.taxabatch.article.xml;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxabatch.article.xml.XmlParagraph.Kind;
import org.taxabatch.extract.Heading;

/**
 * A title or paragraph that presents a name, where a sentence would only mention it.
 *
 * @param text the paragraph from the name on
 * @param name the genus and epithets in lower case, to tell a repeated name from the next
 * @param prominent whether it is set off as a synonym is not: as a title, in bold, numbered or marked as new
 * @param introducesDescription whether it reads "Description of …"
 */
record NameLine(String text, String name, boolean prominent, boolean introducesDescription) {
    private static final int LONGEST_HEAD = 250;

    private static final Pattern QUOTED = Pattern.compile("^[“‘\"']([^”’\"']{3,80}+)[”’\"']");
    private static final Pattern NUMBER =
            Pattern.compile("(?:[•▪*] ?|\\(?\\d{1,3}(?:\\.\\d{1,3}){0,3}[a-z]?[.)]? ?|[IVX]{1,4}\\. )");
    private static final Pattern INTRODUCTION =
            Pattern.compile("(?i)(?:(?:\\w++ ){0,2}((?:re)?description|diagnosis)|taxonomy"
                    + "|taxonomic treatment|new (?:species|taxon|genus|combination|record))(?: of| for|[:.]) (?:the )?(?:new )?(?:species,? |genus )?"
                    + "|(?:genus|species|family|order)[:.]? (?=(?-i:\\p{Lu}))");
    private static final String WORD = "\\p{Ll}[\\p{Ll}-]{2,40}+";
    private static final String NOT_EPITHET =
            "(?!(?:gen|nov|fam|ord|sect|subg(?:en)?|ser|sp|spp|var|emend|sensu|van|von|de[nlr]?|and|the|for|from|with)\\b)";
    private static final Pattern NAME = Pattern.compile("(?:× ?)?(\\p{Lu}(?:\\p{Ll}{2,40}+|\\p{Lu}{3,40}+|\\p{Ll}?\\.))"
            + "(?: \\(\\p{Lu}\\p{Ll}++\\)(?= \\p{Ll}{4}))?(?: (?:(?:cf|aff)\\. |× ?)?" + NOT_EPITHET + "(" + WORD
            + "))?(?![\\p{L}:])");
    private static final Pattern LOWER_RANK = Pattern.compile(
            " (?:subsp|ssp|var|v|f|forma|f\\. sp|sect|subg|subgen|ser|section|subgenus|series|sp)\\.? ?(?!nov\\b)([\\p{L}\\d-]++)");
    private static final Pattern NOVELTY = Pattern.compile(
            "(?i)\\b(?:(?:sp|spec|gen|comb|nom|stat|var|subsp|ssp|f|fam|ord|sect)"
                    + "\\. ?(?:nov\\b|n\\.)|(?:nov|n)\\. ?(?:sp|gen|comb)\\b|(?:species|genus) nov(?:a|um)|new (?:species|genus|combination)\\b)");
    private static final Pattern AUTHORS =
            Pattern.compile(" \\(?(?:\\p{Lu}|(?:van|von|de|den|der|del|da|sensu|s\\. ?l|s\\. ?str|emend|auct)\\b)");
    private static final Pattern SENTENCE = Pattern.compile(
            "\\b(?:is|are|was|were|has|have|had|can|may|which|that|differs?|forms"
                    + "|belongs?|resembles?|shows?|produces?|grows?|occurs?|also|based|isolates?|strains?|causing|associated)\\b");
    private static final Pattern END_OF_NAME =
            Pattern.compile("(?i)\\b(?:(?:holo|lecto)?typ(?:e|us)|myco ?bank|figs?|figures?)\\b|\\d: ?\\d");
    private static final Pattern FIGURE_IN_SENTENCE = Pattern.compile(" \\((?i:fig)[^()]{0,40}+\\)(?=,? \\p{Ll})");
    private static final Pattern CITED = Pattern.compile("^ \\(?(?!Fig)\\p{Lu}[^:;]{0,60}(?:[.&,]|$)");
    private static final Pattern LATIN_ENDING =
            Pattern.compile("(?:[aiox]|ae|[aeiy]s|(?<!o)us|um|ns|ps|er|or|on|nse|[ai]le|are|rme)$");
    private static final Pattern ENGLISH = Pattern.compile(
            "(?i)\\w+(?:al|ic|ed|ing|ar|y|ive|ce|[ts]ions?|[^iyae]s(?<!us|ps|ns|os)|ment|ure|th|analys[ie]s)"
                    + "|analys[ie]s|species|isolates|data|taxa|media|new|novel|the|this|other|gene|genome|sequence|sample|culture|type|table|fig|area|status|in|on");

    static Optional<NameLine> of(XmlParagraph paragraph) {
        String whole = QUOTED.matcher(paragraph.text()).replaceFirst("$1");
        Matcher number = NUMBER.matcher(whole);
        boolean numbered = number.lookingAt();
        Matcher introduction = INTRODUCTION.matcher(whole).region(numbered ? number.end() : 0, whole.length());
        boolean isTitle = paragraph.kind() != Kind.TEXT || (paragraph.bold() && whole.length() < 100);
        boolean introduced = isTitle && introduction.lookingAt();
        String text = whole.substring(introduced ? introduction.end() : introduction.regionStart());
        String head = text.substring(0, Math.min(text.length(), LONGEST_HEAD));
        Matcher name = NAME.matcher(head);
        if (!name.lookingAt() || Topic.runIn(head).isPresent()) {

            return Optional.empty();
        }
        String rest = FIGURE_IN_SENTENCE.matcher(head.substring(name.end())).replaceFirst("");
        Matcher end = END_OF_NAME.matcher(rest);
        String citation = end.find() ? rest.substring(0, end.start()) : rest;
        Matcher novelty = NOVELTY.matcher(citation);
        boolean isNew = novelty.find();
        if (isSentence(citation, isNew ? novelty.end() : -1)) {
            return Optional.empty();
        }
        Matcher lower = LOWER_RANK.matcher(citation);
        boolean hasLower = lower.find();
        boolean goesOnAsName = AUTHORS.matcher(rest).lookingAt() || (hasLower && lower.start() == 0);
        boolean standsAlone = rest.replaceAll("\\P{L}", "").isEmpty();
        boolean latin = !ENGLISH.matcher(name.group(1)).matches()
                && (name.group(2) == null || !ENGLISH.matcher(name.group(2)).matches());
        boolean setAsName = paragraph.italic() || introduced;
        boolean presents = isNew
                ? (latin || setAsName)
                        && (goesOnAsName || novelty.start() <= 3 || (name.group(2) != null && rest.startsWith(", ")))
                : (latin && setAsName && (standsAlone ? isTitle || name.group(2) != null : goesOnAsName))
                        || (latin && Heading.of(text).isPresent());
        // Cercospora, Tuber and Trichothecium read as structures do.
        boolean mayBeStructure = DescriptiveStyle.isStructure(name.group(1))
                && !isNew
                && (DescriptiveStyle.of(citation).sizes() > 0
                        || (name.group(2) == null
                                ? !CITED.matcher(rest).find()
                                : !LATIN_ENDING.matcher(name.group(2)).find()));
        if (!presents || mayBeStructure) {
            return Optional.empty();
        }
        String key = name.group(1)
                + (name.group(2) == null ? "" : " " + name.group(2))
                + (hasLower ? " " + lower.group(1) : "");
        return Optional.of(new NameLine(
                text,
                key.toLowerCase(Locale.ROOT),
                isNew || numbered || paragraph.bold() || paragraph.kind() != Kind.TEXT,
                introduced && introduction.group(1) != null));
    }

    /** A name that the file marks needs no proof. */
    static NameLine marked(XmlParagraph paragraph) {
        return of(paragraph).orElseGet(() -> new NameLine(paragraph.text(), "", true, false));
    }

    boolean isAboveSpecies() {
        return !name.contains(" ");
    }

    /** What follows "sp. nov." and a further full stop is another sentence, such as the diagnosis. */
    private static boolean isSentence(String citation, int noveltyEnd) {
        Matcher verb = SENTENCE.matcher(citation);
        if (!verb.find()) {
            return false;
        }
        return noveltyEnd < 0
                || verb.start() < noveltyEnd
                || !citation.substring(noveltyEnd, verb.start()).matches("\\W*+\\p{Lu}.*");
    }
}
