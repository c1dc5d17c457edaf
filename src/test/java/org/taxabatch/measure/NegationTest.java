package org.taxabatch.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.taxon.Trait;

class NegationTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Spores ‹not amyloid›.",
                "Spores ‹non-amyloid›.",
                "Spores ‹usually not septate›.",
                "Spores not amyloid or ‹dextrinoid›.",
                "Spores neither amyloid nor ‹dextrinoid›.",
                "Spores not amyloid, nor ‹dextrinoid›.",
                "Spores not amy-\nloid or\n‹dextrinoid›.",
                "Spores not constricted at the septa or ‹curved›.",
                "Spores never septate, ‹guttulate› or pigmented.",
                "Spores smooth, not ridged or ‹pitted›.",
                "Cap not scaly, ‹hairy›, or viscid.",
                "Cap never pink, red or ‹purple›.",
                "Cap does not become ‹slimy›.",
                "Cap doesn't turn ‹red›.",
                "Cap not changing to ‹blue›.",
                "Cap not viscid (when wet) or ‹striate›.",
                "Cap no longer ‹viscid›.",
                "Cap brown rather than ‹red›.",
                "Flesh failing to turn ‹blue›.",
                "Hyphae ‹without clamps›.",
                "Hyphae ‹with no clamps›.",
                "Hyphae devoid of ‹yellow crystals›.",
                "Hyphae lacking septa, ‹crystals› and oil drops.",
                "Thallus lacking isidia and ‹soredia›.",
                "Thallus without yellow or ‹brown› pigment.",
                "Clamps ‹absent›.",
                "Clamps ‹not seen›.",
                "Clamps ‹lacking› in the trama.",
                "‹Yellow› crystals absent.",
                "‹Soredia› and isidia not observed.",
                "Asci with the ‹wall not staining›.",
                "Neither soredia nor isidia are ‹present›.",
                "Neither the cap nor the stem is ‹hairy›.",
                "No clamps, setae or gloeocystidia were ‹observed›.",
                "No part of the flesh turns ‹red›.",
                "None of the spores is ‹septate›.",
                "In no case is the stem ‹rooting›.",
                "Hyphae in which no clamps have been ‹seen›."
            })
    void deniedValuesAreNegated(String text) {
        assertThat(negates(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Spores ‹inamyloid›.",
                "Spores ‹smooth›, not amyloid.",
                "Spores not amyloid, ‹smooth›.",
                "Spores not amyloid, smooth or ‹warted›.",
                "Spores not amyloid, ‹verrucose› or spiny.",
                "Spores not amyloid, globose, ‹ovoid›, or ellipsoid.",
                "Spores not amyloid and ‹thick-walled›.",
                "Spores not amyloid; wall ‹brown›.",
                "Spores not amyloid. ‹Brown› hyphae present.",
                "Spores non-amyloid or ‹dextrinoid›.",
                "Spores not or ‹only slightly constricted›.",
                "Spores ‹not or slightly constricted›.",
                "Spores not curved or ‹rarely curved›.",
                "Spores not constricted at the ‹dark› septa.",
                "Spores ‹septate or not›.",
                "Spores not only ‹brown› but warted.",
                "Spores not always ‹septate›.",
                "Spores not rarely ‹curved›.",
                "Spores without ornamentation ‹8–10 µm›.",
                "Spores without ornamentation or ‹punctate›.",
                "Spores without a sheath are ‹brown›.",
                "Most if not all spores ‹curved›.",
                "Cap not viscid but ‹shiny›.",
                "Cap not viscid, ‹white› or cream.",
                "Cap not viscid with a ‹striate› margin.",
                "Cap not striate except when ‹old›.",
                "Cap (not viscid) ‹brown›.",
                "Cap not viscid\nStipe ‹white›",
                "Cap ‹white, not changing›.",
                "Cap ‹brown›\nVeil absent",
                "Cap ‹white› with veil absent.",
                "Stipe ‹not more than 5 cm› long.",
                "Stipe not exceeding ‹5 cm›.",
                "Stipe no longer than ‹5 cm›.",
                "Stipe with or without ‹a ring›.",
                "Stipe without a ring, ‹smooth› or hairy.",
                "Stipe absent or ‹short›.",
                "Hyphae without clamps and ‹thin-walled›.",
                "Thallus without soredia, apothecia and pycnidia ‹present›.",
                "Clamps ‹never absent›.",
                "Cap not without ‹scales›.",
                "Granules not observed or ‹sparse›.",
                "No clamps seen, hyphae ‹brown›.",
                "No clamps seen and hyphae ‹brown›.",
                "Strain no. 5 ‹white›."
            })
    void affirmedValuesAreNot(String text) {
        assertThat(negates(text)).isFalse();
    }

    @Test
    void eachWordOfAValueHasItsOwnAnswer() {
        Negation negation = Negation.in("🍄 white, not red");

        assertThat(negation.negatesWordAt(2)).isFalse();
        assertThat(negation.negatesWordAt(13)).isTrue();
    }

    @Test
    void aValueThatIsNotInTheTextIsJudgedByItsOwnWords() {
        assertThat(Negation.in("Cap red.").negates(new Trait(List.of("color"), "not blue", null)))
                .isTrue();
    }

    private static boolean negates(String text) {
        Marked marked = Marked.of(text);
        return Negation.in(marked.description()).negates(marked.trait());
    }
}
