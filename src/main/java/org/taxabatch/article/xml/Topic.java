package org.taxabatch.article.xml;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a part of a treatment is about, as its title or the label at the start of its paragraph says. */
enum Topic {
    KEY("Key", "keys?(?! char| feat)|clave|chave|clé"),
    DIAGNOSIS(
            "Diagnosis",
            "diagnos[ei]s?|diagnostic|diagnóstico|recognition|latin(?: description)?|distinguishing|key (?=char|feat)\\w++|definition"),
    DESCRIPTION(
            "Description",
            "(?:re-?)?descriptions?|descripci[oó]n|descri[cç][aã]o|beschreibung|descriptio|morpholog(?:y|ical)"),
    /** A part of the description, whose label says whose characters follow. */
    PART(
            "Description",
            "a?sexual (?:morph|state|stage)s?|(?:syn)?anamorph|teleomorph|conidiogenesis|cultur(?:es?|al)|in vitro"
                    + "|colon(?:y|ies)|m[ai]cro-?(?:morpholog\\w++|scop\\w++|characters|chemi\\w++)|anatomy|chemistry"
                    + "|chemical|spot tests?|secondary (?:chemistry|metabolites)|colou?r reactions|hyphal (?:structure|system)"
                    + "|fruit(?:ing)? ?bod(?:y|ies)|basidiomata|spores|subiculum|hymenium|context|tubes|males?|females?|measurements"
                    + "|colou?ration"),
    ETYMOLOGY("Etymology", "etymology|eponymy|etimolog[ií]a|étymologie|derivation"),
    SPECIMENS(
            "Materials-examined",
            "(?:holo|iso|para|lecto|neo|epi|syn|ex-)?typ(?:es?|us|i)|typification|tipo|specimens?|materials?|collections?"
                    + "|strains?|isolates?|exsiccat\\w++|vouchers?|records?"),
    NOTES(
            "Notes",
            "notes?|notas?|remarks?|comments?|commentary|comentarios|discussion|observations?|observaciones|affinit(?:y|ies)"
                    + "|relationships?|comparisons?|similar (?:species|taxa)|phylogen\\w++|conclusions?|variation"),
    SYNONYMS("Misc-exposition", "basionyms?|synonyms?|synonymy|type (?:species|genus)"),
    OTHER(
            "Misc-exposition",
            "distribution|distribuci[oó]n|distribui[cç][aã]o|h[aá]bitats?|habit(?= and|,)|ecology|ecological|biology"
                    + "|phenology|flowering(?= and| time| period)|conservation|iucn|red list|hosts?|substrat(?:es?|um|a)|range"
                    + "|vernacular|(?:common|local|chinese|japanese) names?|uses|edibility|myco ?bank|index fungorum"
                    + "|fungal names?|faces ?of ?fungi|genbank|(?:dna |its )?barcodes?|sequences?|classification|references?"
                    + "|authors?|illustrations?|iconography|icones|disease|optimal media|chromosome|extrolites");

    private static final String QUALIFIER = "(?:additional|other|further|selected|representative|examined|studied|known"
            + "|geographic(?:al)?|general|taxonomic|nomenclatur(?:al|e)|[ae]mended|revised|original|generic|species|short|brief"
            + "|detailed|differential|preliminary|provisional|proposed|english|comparative|new|identification|homotypic"
            + "|heterotypic|replaced|molecular|global|supplementary)";
    private static final String KEYWORD =
            Stream.of(values()).map(topic -> topic.words).collect(joining("|", "(?:", ")"));
    private static final String FILLER =
            "(?:and|&|or|of|on|in|the|y|e|seen|status|assessment|characters?|characteristics?"
                    + "|features?|structures?|numbers?|no|data|locality|designated|here|cited|examinado|reactions|tests?|diam|name|symptoms"
                    + "|plants?|conditions|cultivation|\\([^()]{1,60}+\\))";

    /** A whole label, and the sign that ends it. */
    private static final Pattern LABEL = Pattern.compile("(?iu)((?:" + QUALIFIER + " ){0,3}" + KEYWORD
            + "(?:[ ,/]{1,2}(?:" + KEYWORD + "|" + QUALIFIER + "|" + FILLER + ")){0,7})(?: ?([:.—–]|- )[ :.—–-]*+|$)");

    /** "Type species" begins as "Type" does, so the synonyms are tried first. */
    private static final List<Topic> ORDER =
            Stream.concat(Stream.of(SYNONYMS), Stream.of(values())).toList();

    private static final Pattern OPENING = Pattern.compile(ORDER.stream()
            .map(topic -> "(" + topic.words + ")")
            .collect(joining("|", "(?iu)(?:" + QUALIFIER + " ){0,3}?(?:", ")(?!\\p{L})")));
    private static final Pattern NUMBER = Pattern.compile("[\\d.]{1,12} ?");

    final String label;
    private final String words;

    Topic(String label, String words) {
        this.label = label;
        this.words = words;
    }

    /**
     * A label at the start of a paragraph.
     *
     * @param words the label without its punctuation
     * @param rest the paragraph after it
     */
    record RunIn(Topic topic, String words, String rest) {}

    /** Of a title or a section's type, which need only begin with a known word. */
    static Optional<Topic> ofTitle(String title) {
        Matcher number = NUMBER.matcher(title);
        Matcher opening = OPENING.matcher(title).region(number.lookingAt() ? number.end() : 0, title.length());
        if (opening.lookingAt()) {
            for (int group = 1; group <= opening.groupCount(); group++) {
                if (opening.start(group) >= 0) {
                    return Optional.of(ORDER.get(group - 1));
                }
            }
        }
        return Optional.empty();
    }

    /** A label is made of known words only, since "Cultures sterile." and "Habit mycenoid." are sentences. */
    static Optional<RunIn> runIn(String paragraph) {
        Matcher label = LABEL.matcher(paragraph);
        return label.lookingAt()
                ? ofTitle(label.group(1))
                        .map(topic -> new RunIn(topic, label.group(1), paragraph.substring(label.end())))
                : Optional.empty();
    }

    /** Of a label that stands at this place inside a paragraph, with text after it. */
    static Optional<Topic> labelAt(String paragraph, int at) {
        Matcher label = LABEL.matcher(paragraph).region(at, paragraph.length());
        return label.lookingAt() && label.end() < paragraph.length() ? ofTitle(label.group(1)) : Optional.empty();
    }
}
