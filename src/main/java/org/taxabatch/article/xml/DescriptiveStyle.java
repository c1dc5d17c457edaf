package org.taxabatch.article.xml;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How far a paragraph is written as descriptions are: structures, their states and their sizes, with few other words.
 *
 * @param terms how many of its words name a structure or a state
 * @param verbs how many of its words are such as "is" and "has", which descriptions mostly do without
 * @param opensAsOne whether its first word is a structure or a way of life
 * @param discusses whether it opens as notes do, by comparing or by telling a history
 * @param listsSpecimens whether it has the dates, places and herbaria of collections
 */
record DescriptiveStyle(
        int words,
        int terms,
        int sizes,
        int verbs,
        boolean opensAsOne,
        boolean isLatin,
        boolean discusses,
        boolean listsSpecimens) {
    private static final int OPENING = 220;

    private static final Pattern STRUCTURE =
            Pattern.compile("(?:\\w*(?:spor(?:es?|ae|angi\\w+|odochi\\w+|ocarps?)|conidi\\w+"
                    + "|cystidi\\w+|theci(?:a|um)|phores?|pellis|carps?|hyphae?|phys[ie]s|strom(?:a|ata)|thall(?:us|i)|sclerotia)"
                    + "|(?:asc|basidi)(?:i|us|a|um|omes?|omata|oma|ospores)|pile(?:us|i)|caps?|stip(?:es?|ules?)|lamell\\w+|gills"
                    + "|context|trama|hymeni\\w+|myceli\\w+|colon(?:y|ies)|pycnidi\\w+|peridi\\w+|gleba|veil|annulus|volva|pores?"
                    + "|tubes?|setae|phialides|metulae|vesicles?|ostioles?|excip\\w+|medulla|cortex|sor(?:i|us|alia|edia)|isidia"
                    + "|photobiont|(?:ure|te|ae)\\w{1,4}ia|clamps?|cells?|walls?|sept(?:a|um)|odou?r|smell|taste|flesh|latex|lesions|spots"
                    + "|herbs?|(?:sub)?shrubs?|trees?|treelets?|vines?|lianas?|climbers?|plants?|perennials?|annuals?|biennials?"
                    + "|epiphytes?|geophytes?|roots?|rhizomes?|(?:pseudo)?bulbs?|tubers?|corms?|culms?|stems?|trunks?|bark|twigs?"
                    + "|branch(?:es|lets)?|internodes?|lea(?:f|ves|flets?)|fronds?|pinnae|blades?|laminae?|petioles?|sheaths?|ligules?"
                    + "|veins?|midrib|inflorescences?|capitul(?:a|um)|spike(?:let)?s?|racemes?|panicles?|cymes?|peduncles?|pedicels?"
                    + "|rachis|bract(?:eole)?s?|flowers?|florets?|calyx|corollas?|[sp]e[pt]als?|tepals?|labellum|lip|lobes?|stamens?"
                    + "|staminodes?|filaments?|anthers?|pollen|pollinia|ovar(?:y|ies)|ovules?|styles?|stigmas?|fruits?|capsules?"
                    + "|berr(?:y|ies)|drupes?|achenes?|seeds?|hairs?|trichomes?|glands?|scales?|spines?|teeth|margins?|apex|apices"
                    + "|bases?|surfaces?|head|thorax|abdomen|antennae?|legs?|wings?|body|segments?)");
    private static final Pattern STATE = Pattern.compile(
            "\\w{2,}(?:[^crmt]ate|[inc]cate|[^e]rate|[pnc]tate|oid|oidal|[^hp]ose|[^i]ous|form"
                    + "|[^l]ish|escent|[^c]ular|dric|drical|[pn]ical|ptic|ptical|walled|celled|spored|shaped|phytic|robic|axial(?:ly)?)"
                    + "|(?:sub)?(?:hyaline|acute|obtuse|erect|sessile|globose|ovate|oblong|linear|entire|terete|convex|immersed)"
                    + "|white|black|brown|red|yellow|green|blue|gr[ae]y|orange|pink|purple|violet|cream|buff|olive|ochre|pale|dark"
                    + "|smooth|rough|hairy|thin|thick|long|wide|broad|tall|high|diam|diameter|narrow|short|slender|round(?:ed)?|flat"
                    + "|straight|curved|plane|concave|hollow|solid|dry|viscid|dense(?:ly)?|sparse(?:ly)?|slightly|narrowly|broadly"
                    + "|simple|(?:un)?branched|solitary|scattered|gregarious|aggregated|superficial|erumpent|terminal|lateral|basal"
                    + "|axillary|opposite|alternate|absent|present|lacking|becoming|tapering|woody|fleshy|persistent|deciduous"
                    + "|crowded|distant|decurrent|free|fused|lobed|toothed|aerial|reverse|sterile|fertile|composed|consisting"
                    + "|sometimes|usually|often|rarely|occasionally|mostly|outer|inner|upper|lower|numerous|undetermined|observed");
    private static final Pattern WAY_OF_LIFE = Pattern.compile(
            "(?i)\\w+(?:robic|phytic|parasitic|colous|trophic)|parasitic|pathogenic|terrestrial|erect|evergreen|deciduous|[dm]\\w+ecious");
    private static final Set<String> VERBS = Set.of("is", "are", "was", "were", "has", "have", "had", "can");
    private static final Pattern LATIN =
            Pattern.compile("vel|sed|cum|usque|\\p{L}{2,}(?:a|ae|is|um|i|[^o]us|o|[lr]es|ns|ter|[lt]e)");
    private static final Pattern ENGLISH =
            Pattern.compile("and|with|the|from|when|\\p{L}{2,}(?:ed|y|ing|ish|ous|al|ar|id|ose|ate|wn|th)");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,30}+");
    private static final Pattern SIZE = Pattern.compile("[\\d)] ?(?:[µμumcd]m\\b|m (?:tall|high|long|in height))");
    private static final Pattern DISCUSSION = Pattern.compile(
            "\\b(?:[Dd]iffer(?:s|ing|t)?(?! in (?:size|length))|[Ss]imilar(?:is)? to|[Ss]imilis|[Rr]esembl\\w++"
                    + "|[Dd]istinguish\\w++|distinct(?:ive)? from|(?:closely )?related to|[Pp]hylogen\\w++|clade|[Cc]ompared|vs\\b"
                    + "|[Cc]haracteri[sz]ed by|recogni[sz]\\w++|(?:was|were|been) (?:\\w++ )?(?:introduced|established|described|reported|found"
                    + "|collected|isolated|placed|erected)|(?:Th(?:is|e)|A|Our) (?:new )?(?:species|taxon|genus|fungus|epithet|name)|[Ww]e|[Oo]ur"
                    + "|et al|known (?:only )?from|[Ee]ndemic|[Nn]amed (?:after|for|in))\\b");
    private static final Pattern COLLECTION =
            Pattern.compile("(?i:\\b(?:holo|iso|para|lecto|neo|epi)typ(?:e|us))|\\d ?° ?\\d{1,2} ?[.'’′]"
                    + "|\\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}+\\.?,? (?:1[89]|20)\\d\\d|\\b(?:leg|coll|alt|elev)\\.|\\bs\\. ?n\\."
                    + "|\\d\\.[IVXivx\\d]{1,4}\\.(?:1[89]|20)\\d\\d");
    private static final Pattern COUPLET =
            Pattern.compile("^\\d{1,3}[ab'’′]?\\.? ?\\p{Lu}|^[–—-] |\\.{4}|(?:\\. ){4}|……");

    static DescriptiveStyle of(String text) {
        int words = 0;
        int terms = 0;
        int verbs = 0;
        int latin = 0;
        for (Matcher word = WORD.matcher(text.toLowerCase(Locale.ROOT)); word.find(); ) {
            words++;
            latin += LATIN.matcher(word.group()).matches()
                    ? 1
                    : ENGLISH.matcher(word.group()).matches() ? -2 : 0;
            verbs += VERBS.contains(word.group()) ? 1 : 0;
            terms += isStructure(word.group()) || STATE.matcher(word.group()).matches() ? 1 : 0;
        }
        int sizes = (int) SIZE.matcher(text).results().count();
        long collections = COLLECTION.matcher(text).results().count();
        boolean opensAsOne = opensDescription(firstWord(text));
        // A description may compare one structure with another, or cite who measured it.
        boolean discusses = !(opensAsOne && terms * 3 > words && verbs * 30 <= words)
                && DISCUSSION
                        .matcher(text)
                        .region(0, Math.min(text.length(), OPENING))
                        .find();
        return new DescriptiveStyle(
                words,
                terms,
                sizes,
                verbs,
                opensAsOne,
                words >= 8 && latin * 3 > words,
                discusses,
                collections > sizes && terms * 3 < words);
    }

    static String firstWord(String text) {
        Matcher word = WORD.matcher(text);
        return word.lookingAt() ? word.group() : "";
    }

    static boolean isStructure(String word) {
        return word.length() <= 30
                && STRUCTURE.matcher(word.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean opensDescription(String word) {
        return isStructure(word)
                || (word.length() <= 30 && WAY_OF_LIFE.matcher(word).matches());
    }

    /** Whether it is set as the lead of a key, which reads like a description. */
    static boolean isCouplet(String text) {
        return COUPLET.matcher(text).find();
    }

    /** Enough to be a description wherever it stands. */
    boolean describes() {
        return mayDescribe()
                && share() >= (opensAsOne || sizes >= 3 ? 0.28 : 0.4)
                && terms + sizes >= 5
                && verbs * 25 <= words + 25;
    }

    /** Enough to carry on a description. */
    boolean mayDescribe() {
        return !discusses
                && !listsSpecimens
                && share() >= (opensAsOne && sizes > 0 ? 0.15 : 0.25)
                && terms + sizes >= 2;
    }

    /** Enough under the title Description, in any language; "See Roe (2004)" is not. */
    boolean fitsItsTitle() {
        return !listsSpecimens && (sizes > 0 || (terms >= 2 && share() >= 0.15) || (words >= 25 && !discusses));
    }

    private double share() {
        return (terms + 2.0 * sizes) / Math.max(1, words + sizes);
    }
}
