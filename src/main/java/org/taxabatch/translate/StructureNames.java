package org.taxabatch.translate;

import java.util.regex.Pattern;

/** The commonest nouns for the structures of fungi and plants, for the rules that must tell one from a value. */
final class StructureNames {
    private static final String NOUN = "(?i:pile(?:us|i)|caps?|stipes?|stems?|stalks?|lamell(?:ae?|ulae)|gills|tubes"
            + "|pores|context|flesh|veil|annulus|ring|volva|bulb|latex|margins?|edges?|base|apex|disc|surface|reverse"
            + "|walls?|septa|cells?|hairs|scales|hyphae?|myceli(?:um|a)|colon(?:y|ies)|asc(?:us|i)|set(?:ae?|ulae)"
            + "|clamps|connections|trama|thall(?:us|i)|cortex|medulla|lobes|rhizines|isidia|soredia|soralia|exciple"
            + "|excipulum|peridium|gleba|ostioles?|phialides|metulae|appressoria|sor(?:us|i)|ascomata|basidioles"
            + "|odou?r|smell|taste|print|habitat|leaf|leaves|petioles?|flowers?|sepals|petals|stamens|calyx|corolla"
            + "|fruits?|seeds?|inflorescences?|bracts|roots?|pycnidia|uredinia|telia|aecia|sclerotia|stroma(?:ta)?"
            + "|synnemata|\\p{L}{0,20}(?:spores?|(?:cystidi|conidi|basidi|theci|sporangi|hymeni)(?:a|um)|pellis"
            + "|physes|ophores|iomata|iomes?|carps?))(?![\\p{L}-])";

    /** A noun with at most two words before it, as in {@code alpha conidia}. None of those may be a small word. */
    static final String NAME = "(?:(?!(?i:and|n?or|with|without|no|not|neither|both|in|on|at|of|to|the|an?) )"
            + "[\\p{L}-]{1,30} ){0,2}?" + NOUN;

    private static final Pattern WHOLE_NAME = Pattern.compile(NAME);
    private static final Pattern WHOLE_NOUN = Pattern.compile(NOUN);

    private StructureNames() {}

    static boolean isName(String phrase) {
        return WHOLE_NAME.matcher(phrase).matches();
    }

    static boolean isNoun(String word) {
        return WHOLE_NOUN.matcher(word).matches();
    }
}
