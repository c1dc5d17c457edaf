package org.taxabatch.extract.name;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands before a name. */
public enum Lead {
    NONE,
    /** A number or letter of a list. */
    NUMBER,
    /** A dash, a question mark or a bare number, as before some synonyms and some headings. */
    SIGN,
    /** A sign or label, such as {@code =} or {@code Anamorph:}, of another name for the taxon of the heading above. */
    SYNONYM,
    /** A label, such as {@code Type species:} or {@code Misapplied:}, of another taxon that the heading above cites. */
    CITED_TAXON;

    /** {@code text} is what follows the lead. */
    record Found(Lead lead, String text) {}

    private static final String DASH = "\\s?[—–-]\\s?";
    private static final Pattern NUMBERING =
            Pattern.compile("(?:No\\. ?|#)?[(\\[]?\\d{1,4}(?:\\.\\d{1,3}){0,3}(?:[ -]?(?:bis|ter)\\d?| ?[a-z])?(?:[.:]"
                    + DASH + "|[.,:)\\]]++(?!\\d| ?[—–])|" + DASH
                    + "(?=\\p{Lu}))"
                    + "|\\d{1,2}(?:\\.\\d{1,3}){1,3}\\s|\\d{1,3}[a-z]\\s"
                    + "|\\(?(?:[IVX]{1,5}|[a-z]|[ivx]{2,4})[.)](?=\\s(?:\\p{Lu}|(?:var|subsp|ssp|f|forma)\\b))"
                    + "|\\(?[A-H][.)](?=\\s\\p{Lu}\\p{Ll}{3,}+\\s\\p{Ll}{4})");
    private static final String LABEL_END = "(?: ?[.:?]++(?:" + DASH + ")?|" + DASH + ")";
    private static final Pattern SYNONYM_LABEL = Pattern.compile("(?iu)[(\\[]?(?:[=≡]++|(?:basionym|synonyms?) "
            + "|(?:basionyme?|basiónimo|bas|syns?"
            + "|(?:(?:replaced|homotypic|heterotypic|taxonomic|nomenclatural|obligate|new) )?synonym(?:s|y|ie|es?)?"
            + "|(?:(?:possible|presumed) )?(?:(?:syn)?ana|teleo)morphs?"
            + "|(?:a?sexual|conidial|perfect|imperfect) (?:morph|state|stage)|stat(?:us|\\.) (?:conid|anam)\\p{L}*+)"
            + LABEL_END + ")");
    private static final Pattern CITED_TAXON_LABEL =
            Pattern.compile("(?i)[(\\[]?(?:(?:misappl(?:ied(?: names?)?)?|excluded"
                    + "|(?:lecto|holo)?typ(?:e|us)(?: species| genus| generis| of the genus)?|species typica|generitype)"
                    + LABEL_END + "|type species )");
    private static final Pattern AMBIGUOUS_SIGN = Pattern.compile("[?†—–-]|\\d++ ");

    private static final String SECTION_WORD = "(?:taxonom\\p{L}++|systematics?|results?|new|novel|descriptions?"
            + "|treatments?|species|accepted|additional|excluded|doubtful|nomenclat\\p{L}++|taxa|taxon|the)\\b";
    private static final String SECTION_TITLE = SECTION_WORD + "(?: (?:" + SECTION_WORD
            + "|(?:part|account|section|novelt(?:y|ies)|combinations?|records?|genus|genera|names?|variety|discussion"
            + "|and|&|of(?= (?:the|new|taxa|species)))\\b))*+";
    private static final Pattern NO_PART_OF_NAME = Pattern.compile(
            "[\\p{So}•·‣#§‡+>¶]|[(\\[{](?=\\p{Lu}\\p{Ll}++ \\p{Ll}{4})|(?i:(?:scientific )?name:|candidatus )"
                    + "|(?i:description of (?!the|new)|(?!(?:the|new)\\b(?! \\p{Ll}))" + SECTION_TITLE + ")(?:[.:]|"
                    + DASH
                    + ")*+(?=\\s?[\\p{Lu}\\d¶×])(?<!(?i:the))"
                    + "|(?=\\p{Lu})(?i:" + SECTION_WORD + ")[\\p{L} ]{0,50}+(?<! of| the)[.:]?(?: ¶)?\\n"
                    + "|(?i:(?:sub)?(?:phylum|class|order|family|tribe)|genus|genre|gen\\.|fam\\.)(?::| [IVX\\d]++\\W{1,3})?"
                    + "(?=\\s?\\p{Lu})");

    private static final int MOST_PARTS = 6;

    /** Whether it says outright that the name is no heading. */
    public boolean isLabel() {
        return this == SYNONYM || this == CITED_TAXON;
    }

    /** Takes a {@link NameText}. */
    static Found read(String text) {
        Lead lead = NONE;
        String rest = text;
        for (int part = 0; part < MOST_PARTS; part++) {
            Matcher found = NUMBERING.matcher(rest);
            if (found.lookingAt()) {
                lead = lead == NONE ? NUMBER : lead;
            } else if (found.usePattern(SYNONYM_LABEL).lookingAt()) {
                lead = SYNONYM;
            } else if (found.usePattern(CITED_TAXON_LABEL).lookingAt()) {
                lead = CITED_TAXON;
            } else if (found.usePattern(AMBIGUOUS_SIGN).lookingAt()) {
                lead = lead == NONE ? SIGN : lead;
            } else if (!found.usePattern(NO_PART_OF_NAME).lookingAt()) {
                break;
            }
            rest = rest.substring(found.end()).stripLeading();
        }
        return new Found(lead, rest);
    }
}
