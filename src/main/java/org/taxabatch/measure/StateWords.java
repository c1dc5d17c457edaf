package org.taxabatch.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** As much of the language of descriptions as it takes to tell where a denied list ends. */
final class StateWords {
    private static final Map<String, String> CHARACTERS = characters(Map.of(
            "color",
            "black blackish blue bluish brown brownish buff cream green greenish gray grayish grey greyish ochre"
                    + " ochraceous olive olivaceous orange pink pinkish purple purplish red reddish violet white whitish"
                    + " yellow yellowish pigmented colored coloured darkened",
            "shape",
            "allantoid bulbous campanulate capitate clavate conical constricted convex curved cylindric cylindrical"
                    + " depressed ellipsoid ellipsoidal elliptic filiform flattened flexuous fusiform fusoid geniculate"
                    + " globose inflated lanceolate lobed obclavate oblong obovoid ovate ovoid papillate plane pyriform"
                    + " rooting subglobose swollen tapered truncate umbilicate umbonate",
            "surface",
            "areolate cracked echinulate encrusted fibrillose floccose glutinous granular hairy incrusted ornamented"
                    + " pitted pruinose pubescent punctate reticulate rimose rough roughened rugose rugulose scaly shiny"
                    + " silky spinose spinulose spiny squamose squamulose sticky striate sulcate tomentose velvety"
                    + " verrucose verruculose viscid warted warty wrinkled zonate hygrophanous isidiate sorediate",
            "reaction",
            "amyloid cyanophilic cyanophilous dextrinoid metachromatic congophilous",
            "arrangement",
            "aggregated caespitose catenate clustered confluent fasciculate gregarious scattered",
            "attachment",
            "adnate adnexed decurrent emarginate sessile sinuate stipitate",
            "septation",
            "septate distoseptate muriform",
            "contents",
            "guttulate vacuolate",
            "structure",
            "branched clamped hollow gelatinized thickened"));
    /** The states that a structure has when nothing is remarkable. Descriptions affirm them and hardly ever deny them. */
    private static final Set<String> PLAIN = GrammarWords.of(
            "smooth hyaline subhyaline colorless colourless straight glabrous"
                    + " dry simple entire solid solitary single thin equal free dull mat matt even aseptate unbranched");

    private static final Set<String> NOUNS =
            GrammarWords.of("veil ring odor odour smell taste latex sheath pore umbo pigment"
                    + " cortex stalk stipe bulb base apex appendage oil wall layer neck beak slit tinge tint color colour"
                    + " change growth margin gel mucilage matrix pedicel collar collarette hair clamp scar zone tissue sterigma"
                    + " excrescence exudate pubescence rhizoid sap milk");
    private static final List<String> NOUN_ENDINGS = List.of("s", "a", "ae", "um", "i", "ion", "ment");
    private static final Set<String> NO_NOUNS =
            GrammarWords.of("a is as was has tends its this sometimes always towards perhaps"
                    + " medium thus plus becomes turns remains appears");

    private StateWords() {}

    /** The character that a word is a state of, if it is known. */
    static @Nullable String character(Lexeme word) {
        return CHARACTERS.get(word.text());
    }

    static boolean isPlain(Lexeme word) {
        return word.in(PLAIN);
    }

    static boolean isNoun(Lexeme word) {
        String text = word.text();
        if (!word.isWord() || word.in(NO_NOUNS) || text.endsWith("ous") || text.endsWith("ss")) {
            return false;
        }
        return word.in(NOUNS) || NOUN_ENDINGS.stream().anyMatch(text::endsWith);
    }

    private static Map<String, String> characters(Map<String, String> states) {
        Map<String, String> characters = new HashMap<>();
        states.forEach((character, words) -> GrammarWords.of(words).forEach(word -> characters.put(word, character)));
        return Map.copyOf(characters);
    }
}
