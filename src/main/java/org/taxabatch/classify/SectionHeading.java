package org.taxabatch.classify;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The words, such as "Specimens examined:" or "Notes —", with which a paragraph says what it is.
 *
 * @param length how many characters of the paragraph it takes, with its punctuation
 */
public record SectionHeading(Kind kind, int length) {
    /** What follows a heading, with its label in annotated text and the wordings of the heading. */
    public enum Kind {
        DESCRIPTION(
                "Description",
                "(?:(?:morphological|emended|amended|expanded|general|english|latin|species|taxonomic|original) )?descriptions?"
                        + "|descriptio|morphology|(?:macro|micro)-?(?:morphology|characters|structures?)"
                        + "|(?:(?:macro|micro)(?:scopic(?:al)?|-?morphological)|morphological|anatomical) "
                        + "(?:characters?|characteristics|features|description|structures?)"
                        + "|(?:a?sexual|teleomorphic|anamorphic) (?:morph|state|stage)s?|fruiting body|fruitbody"
                        + "|hyphal (?:structure|system)|conidiogenesis"),
        /** These belong to the description, even where the type is cited before them. */
        CULTURE(
                "Description",
                "(?:cultur(?:es?|al)|colony) (?:characteristics?|characters?|features|morphology|description)"
                        + "|(?:characteristics|description|growth) in (?:culture|vitro)|in (?:vitro|culture)"
                        + "|chemistry|(?:macro)?chemical reactions|spot tests"),
        DIAGNOSIS(
                "Diagnosis",
                "(?:(?:differential|latin|short) )?diagnos[ie]s|diagnostic (?:characters|features)|recognition"),
        ETYMOLOGY("Etymology", "etymology|etym|eponymy|derivation of (?:the )?(?:name|epithet)|name derivation"),
        TYPE(
                "Type-designation",
                "(?:holo|lecto|neo|epi|iso|para|syn)-?typ(?:es?|us|i)|typification|typ(?:es?|us)(?= ?[:.(\\[—–-]|$)"
                        + "|type (?:species|genus|material|specimens?|locality|collection|strain)|ex-type (?:culture|strain)"),
        REGISTRATION(
                "MB", "myco ?bank|index ?fungorum|faces ?of ?fungi|fungal ?names?|genbank|(?:its |dna )?barcodes?"),
        SPECIMENS(
                "Materials-examined",
                "(?:(?:other|additional|selected|representative|further|type) ){0,2}"
                        + "(?:specimens?|materials?|collections?|isolates?|strains?|cultures?)(?: \\(\\w+\\))? "
                        + "(?:examined|studied|seen|cited|investigated)"
                        + "|(?:other|additional|selected|representative|examined|studied) (?:specimens?|materials?|collections?)"
                        + "|specimens?(?= ?:)|materials?(?= ?:|$)|exsiccat[aei]+"),
        OCCURRENCE(
                "Biology",
                "(?:(?:known|geographic(?:al)?|general|world) )?distribution|habitats?|hab(?=\\.)|habit(?:,| and| &) "
                        + "(?:habitat|distribution)|ecology|(?:known )?hosts?(?= ?[:.(/—–]| and| range| plant|$)"
                        + "|substrat(?:es?|um|a)(?= ?[:./—–]| and|$)|phenology|occurrence|(?:preliminary |iucn )?conservation"
                        + "|flowering(?= ?[:.]| and fruiting| time| period)|field ?notes"),
        NOTES(
                "Notes",
                "(?:(?:taxonomic|additional|general|nomenclatural) )?(?:notes?|remarks?|comments?|commentary|discussion)"
                        + "|observations?|affinit(?:y|ies)|relationships|similar (?:species|taxa)|uses|edibility"
                        + "|(?:vernacular|common|local|chinese|japanese|korean) names?"),
        /** These stand between a name and its description. */
        CITATIONS(
                "Misc-exposition",
                "classification|(?:selected )?(?:illustrations?|icon(?:es|s)|iconography)|misapplied(?: names?)?"
                        + "|descriptions? (?:and|&) illustrations?|selected (?:literature|descriptions?)"),
        KEY(
                "Key",
                "(?:(?:an?|identification|artificial|dichotomous|updated|revised|synoptic) ){0,2}keys?(?= to | for | of |$)"),
        REFERENCES("Bibliography", "references(?: cited)?|literature(?: cited)?|bibliography"),
        /** A part of the article that is no part of a treatment. */
        ARTICLE(
                "Misc-exposition",
                "taxonomy|taxonomic (?:treatments?|part|accounts?)|systematics|"
                        + "abstract|summary|key ?words|introduction|materials? (?:and|&) methods?|methods|results|conclusions?"
                        + "|acknowledge?ments?|funding|authors?['’]? ?contributions?|conflicts? of interests?"
                        + "|data availability|supplementary materials?|(?:excluded|doubtful) (?:species|taxa|names)");

        private final String label;
        private final String wordings;

        Kind(String label, String wordings) {
            this.label = label;
            this.wordings = wordings;
        }

        public String label() {
            return label;
        }
    }

    private static final int LONGEST = 120;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,2}(?:\\.\\d{1,2}){0,3}\\.? ");

    /** A few more words and a mark, or a capital or a number that starts the text. */
    private static final Pattern END = Pattern.compile(
            "(?:(?:,|/| (?i:and|&|of|on|in|for|from|status|assessment|range|time|no|number|accession|registration)\\b)"
                    + "[\\p{L} ,/&]{0,40}+)?(?: ?\\([^()]{1,70}\\))? ?(?:[:.]+ ?[—–-]?|[—–]|- |$) ?| (?=[\\p{Lu}\\d#\\[])");

    private static final List<Kind> KINDS = List.of(
            Kind.CITATIONS,
            Kind.ARTICLE,
            Kind.CULTURE,
            Kind.DESCRIPTION,
            Kind.DIAGNOSIS,
            Kind.ETYMOLOGY,
            Kind.SPECIMENS,
            Kind.TYPE,
            Kind.REGISTRATION,
            Kind.OCCURRENCE,
            Kind.NOTES,
            Kind.KEY,
            Kind.REFERENCES);
    private static final Pattern WORDINGS = Pattern.compile(
            KINDS.stream().map(kind -> "(" + kind.wordings + ")").collect(joining("|", "(?:", ")(?!\\p{L})")),
            Pattern.CASE_INSENSITIVE);

    /** The heading that the text begins with, if any. */
    public static Optional<SectionHeading> of(String text) {
        int limit = Math.min(text.length(), LONGEST);
        Matcher number = NUMBER.matcher(text);
        Matcher words = WORDINGS.matcher(text).region(number.lookingAt() ? number.end() : 0, limit);
        if (!words.useAnchoringBounds(false).lookingAt()) {
            return Optional.empty();
        }
        int group = 1;
        while (words.start(group) < 0) {
            group++;
        }
        Kind kind = KINDS.get(group - 1);
        Matcher end = END.matcher(text).region(words.end(), limit).useAnchoringBounds(false);
        if (end.lookingAt()) {
            return Optional.of(new SectionHeading(kind, end.end()));
        }
        // No sentence of a description begins with these words.
        boolean unmistakable = kind == Kind.KEY || kind == Kind.SPECIMENS || kind == Kind.REGISTRATION;
        return unmistakable ? Optional.of(new SectionHeading(kind, words.end())) : Optional.empty();
    }
}
