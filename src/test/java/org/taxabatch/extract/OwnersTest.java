package org.taxabatch.extract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

/** An article is written as its paragraphs, parted by " / ". One without a label is a name. */
class OwnersTest {
    private static final Map<String, String> SHORTHAND = Map.of(
            "LATIN", "Pileus 9 mm latus, conicus, griseus. Sporae ellipsoideae.#Description",
            "OTHER", "Pileus 30 mm broad, plane and yellowish. Spores rounded.#Description",
            "SOUGHT", "Pileus 9 mm broad, conical and greyish. Spores ellipsoid.#Description",
            "TALK", "We saw it twice, and it was dry on both of these occasions.#Misc-exposition");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            # A name that has no description
            Mycena prima Fr. / See Lee (1990).#Notes / Fictula altera Lee / SOUGHT                      | Fictula altera
            Mycena prima Fr. / It is common here.#Misc-exposition / Mycena altera Lee, Fict. 3: 4 / SOUGHT | Mycena altera
            Mycena prima Fr. / On oak, Lee 12.#Misc-exposition / Mycena altera Lee, Fict. 3: 4 / SOUGHT  | Mycena altera
            Mycena prima Fr. / Lee 12.#Materials-examined / Mycena altera / SOUGHT                      | Mycena altera
            Mycena prima Fr. / Europe.#Distribution / Mycena altera Lee / SOUGHT                        | Mycena altera
            Mycena prima Fr. / Mycena altera Lee — Fig. 2 / SOUGHT                                      | Mycena altera
            Mycena prima Fr. / = Agaricus primus L. / See Lee.#Notes / Mycena sp. 2 / SOUGHT            | Mycena null
            Mycena prima (Fr.) Lee, comb. nov. / Fictula Lee, gen. nov. / SOUGHT                        | Fictula null
            Mycena prima Fr. / Mycena altera Lee, sp. nov.#Misc-exposition / SOUGHT                     | Mycena altera
            Mycena prima Fr. / It is common here.#Misc-exposition / Fictula altera Lee / SOUGHT         | Fictula altera
            # Its synonyms
            Mycena prima Fr. / Agaricus alter L., Fict. 3: 4 / SOUGHT                                   | Mycena prima
            Mycena prima Fr. / Mycena altera Lee, Fict. 3: 4 / SOUGHT                                   | Mycena prima
            Mycena prima Fr. / See Lee.#Notes / = Mycena altera Lee / SOUGHT                            | Mycena prima
            Mycena prima Fr. / Synonyms:#Misc-exposition / Mycena altera Lee / SOUGHT                   | Mycena prima
            Mycena prima (L.) Fr. / See Lee.#Notes / Agaricus primus L. / SOUGHT                        | Mycena prima
            3. Mycena prima Fr. / Mycena altera Lee / SOUGHT                                            | Mycena prima
            Mycena prima / Maas Geest., Fict. 3: 4 / SOUGHT                                             | Mycena prima
            Mycena prima / Singer, sp. nov. / SOUGHT                                                    | Mycena prima
            Fictula Lee, gen. nov. / Type species: Fictula prima Lee, sp. nov. / SOUGHT                 | Fictula null
            # A higher heading
            Fictulaceae Lee / Fictula Lee / Fictula prima Lee / SOUGHT                                  | Fictula prima
            Agaricales / Fictula Lee, Fict. 3: 4 / SOUGHT                                               | Fictula null
            Mycena Pers. / Mycena sect. Fictae Lee / SOUGHT                                             | Mycena sect. Fictae
            Mycena subg. Fictula Lee / Mycena sect. Fictae Lee / SOUGHT                                 | Mycena sect. Fictae
            Mycena prima Fr. / Mycena prima var. alba Lee / SOUGHT                                      | Mycena prima var. alba
            Results / Mycena prima Fr. / SOUGHT                                                         | Mycena prima
            Lichenized species / Mycena prima Fr. / SOUGHT                                              | Mycena prima
            Wood-rotting taxa of Peru⏎Mycena prima Fr. / SOUGHT                                         | Mycena prima
            Mycena prima⏎Agaricus alter L., Fict. 3 / SOUGHT                                            | Mycena prima
            # A name between the Latin and the English
            Mycena prima Lee, sp. nov. / LATIN / ≡ Agaricus primus L. / SOUGHT                          | Mycena prima
            Mycena prima Lee, sp. nov. / LATIN / Lee 1.#Type-designation / Teleomorph: Fictula alba Lee / SOUGHT | Mycena prima
            Mycena prima Lee, sp. nov. / LATIN / Agaricus alter sensu Peck / SOUGHT                     | Mycena prima
            Mycena prima Lee, sp. nov. / LATIN / Syn.: Agaricus alter L. / Agaricus tertius L., Fict. 3 / SOUGHT | Mycena prima
            Mycena prima Lee, sp. nov. / LATIN / - Agaricus alter L., Fict. 3 / SOUGHT                  | Mycena prima
            Mycena prima Lee, sp. nov. / LATIN / Holotypus: Lee 1 / SOUGHT                              | Mycena prima
            Fictula Lee, gen. nov. / LATIN / Type species: Fictula prima Lee / SOUGHT                   | Fictula null
            Fictula Lee, gen. nov. / LATIN / Type: Fictula prima Lee / Fictula prima Lee, sp. nov. / SOUGHT | Fictula prima
            Mycena prima Lee, sp. nov. / LATIN / = Agaricus primus L. / Mycena altera Lee / SOUGHT      | Mycena altera
            Mycena prima Lee, sp. nov. / LATIN / Mycena altera Lee / SOUGHT                             | Mycena altera
            Mycena prima Lee / OTHER / = Agaricus alter L. / SOUGHT                                     | Agaricus alter
            # A shortened name
            Mycena prima Fr. / = Marasmius primus L. / OTHER / M. altera Lee / SOUGHT                   | Mycena altera
            Mycena prima Fr. / OTHER / Fictula alba Lee / OTHER / 3. M. altera Lee / SOUGHT             | Mycena altera
            Mycena prima Fr. / OTHER / We add Marasmius alter here.#Notes / M. alter Lee / SOUGHT       | Marasmius alter
            Mycena prima Fr. / OTHER / F. altera Lee / SOUGHT                                           | F. altera
            Mycena prima Fr. / OTHER / Others#Title / M. altera Lee / SOUGHT                            | M. altera
            Mycena prima var. prima / OTHER / var. alba Lee / SOUGHT                                    | Mycena prima var. alba
            Mycena prima Fr. / OTHER / M. altera Lee / OTHER / b. forma alba Lee / SOUGHT               | Mycena altera f. alba
            Mycena prima Fr. / subsp. alba Lee / SOUGHT                                                 | Mycena prima subsp. alba
            Mycena Pers. / OTHER / Section Fictae Lee / SOUGHT                                          | Mycena sect. Fictae
            Mycena Pers. / OTHER / var. alba Lee / SOUGHT                                               | null var. alba
            Mycena / prima (Fr.) Lee / SOUGHT                                                           | Mycena prima
            # A heading without a block of its own
            Mycena prima Fr. / OTHER / Mycena altera Lee, sp. nov. — Fig. 2#Figure / SOUGHT             | Mycena altera
            Mycena prima Fr. / OTHER / It is rare.⏎Mycena altera Lee, sp. nov.#Notes / MB 1#MB / SOUGHT | Mycena altera
            Mycena prima Fr. / Mycena altera Lee. Fig. 2#Figure / SOUGHT                                | Mycena prima
            Mycena prima Fr. / OTHER / 2. Mycena altera Lee, sp. nov.⏎Cap greyish.#Description          | Mycena altera
            # Far from its name
            Mycena prima Fr. / TALK*7 / So M. prima stands.#Misc-exposition / TALK*3 / SOUGHT           | Mycena prima
            Mycena prima Fr. / TALK*11 / SOUGHT                                                         |
            Mycena prima Fr. / LATIN / TALK*4 / 1) Named after Lee.#Misc-exposition / TALK*2 / SOUGHT   | Mycena prima
            Mycena prima Fr. / LATIN / TALK*4 / Mycena altera Lee ined.#Key / TALK*2 / SOUGHT           |
            Mycena prima Fr. / LATIN / TALK*3 / MycoBank MB 1#MB / Mycena prima is greyish.#Description | Mycena prima
            # After the end of a treatment
            Mycena prima Fr. / OTHER / Lee 12.#Materials-examined / SOUGHT                              |
            Mycena prima Fr. / Spores white.#Description / 1. Cap red#Key / SOUGHT                      |
            Mycena prima Fr. / #Treatment-end / SOUGHT                                                  |
            Mycena prima Fr. / #Treatment-end / Agaricus alter L., Fict. 3: 4 / SOUGHT                  | Agaricus alter
            """)
    void theDescriptionGoesToItsOwnNameOrToNone(String article, String owner) {
        Extraction found = extract(article);
        assertThat(found.taxa().stream()
                        .filter(taxon -> taxon.description().contains("greyish"))
                        .map(taxon -> taxon.name().genus() + " " + taxon.name().epithet())
                        .findAny())
                .isEqualTo(Optional.ofNullable(owner));
        assertThat(found.problems()).hasSize(owner == null ? 1 : 0);
    }

    @Test
    void cultureCharactersAndADiagnosisAfterTheNotesStayWithTheirTaxon() {
        Extraction found =
                extract("Mycena prima Lee, sp. nov. / MB 1#MB / First.#Etymology / Lee 1.#Type-designation / SOUGHT"
                        + " / Lee 2.#Materials-examined*6 / TALK*6 / Culture characteristics: Colonies flat.#Description"
                        + " / On oak.#Biology*6 / Differs in its odour.#Diagnosis");
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa()).singleElement().satisfies(taxon -> {
            assertThat(taxon.description()).contains("greyish", "Colonies flat");
            assertThat(taxon.diagnosis()).contains("odour");
        });
    }

    @Test
    void aListedTaxonKeepsItsDiagnosisAndTheDescribedOneKeepsTheListsId() {
        String first = "Mycena prima Fr. / Differs in its odour.#Diagnosis";
        Extraction found = extract(first + " / Mycena altera Lee / SOUGHT");
        assertThat(found.taxa())
                .extracting(
                        taxon -> taxon.name().epithet(),
                        Taxon::diagnosis,
                        taxon -> taxon.position().line())
                .containsExactly(tuple("altera", null, 1), tuple("prima", "Differs in its odour.\n", 3));
        assertThat(found.taxa().get(0).id())
                .isEqualTo(extract(first).taxa().get(0).id());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mycena prima Fr.                         |
            Mycena prima alba Fr.                    | unclear-name
            M. prima Fr.                             | unclear-name
            1821.                                    | unclear-name
            Mycena prima Fr. / OTHER / M. altera Lee | completed-name
            Mycena / prima Fr.                       | completed-name
            Mycena Pers. / Mycena prima Fr.          | several-names
            """)
    void aNameThatWasNotSimplyReadIsFlagged(String names, String flag) {
        assertThat(extract(names + " / SOUGHT").taxa())
                .last()
                .extracting(taxon -> String.join(",", taxon.flags()))
                .isEqualTo(flag == null ? "" : flag);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Spores ovoid,⏎Fig. 3. Mycena prima. a. Spores. Scale bar = 10 µm.⏎smooth. | Spores ovoid,⏎smooth.
            Spores ovoid. Figure 3: Spores. Bars: a, b = 10 µm; c = 5 mm. Asci 8.     | Spores ovoid. Asci 8.
            Spores⏎Figs 1–2. Mycena prima. A. Habit.⏎B. Spores.⏎8 µm long.            | Spores⏎8 µm long.
            Spores ovoid. Scale bars: A = 1 cm, B–D = 10 μm.                          | Spores ovoid.
            Spores ovoid. Scale bar 10 µm. Asci 40 µm long.                           | Spores ovoid. Asci 40 µm long.
            Spores ovoid (bar = 10 µm), 8 µm long.                                    | Spores ovoid , 8 µm long.
            Spores ovoid (Fig. 2; scale bar = 10 µm), 8 µm long.                      | Spores ovoid (Fig. 2; ), 8 µm long.
            Spores 8 µm long. Fig. 2. Asci 40 µm long. Bar = 5 µm.                    | Spores 8 µm long. Fig. 2. Asci 40 µm long.
            Fig. 2. Pileus 5 mm broad, with scales 1 mm long.                         |
            Scales: 2 mm long. Each scale 1 mm wide, with bars 3 µm thick.            |
            Spores ovoid.⏎Fig. 2. Asci clavate.                                       |
            """)
    void aCaptionInsideADescriptionIsLeftOutAndReported(String printed, String kept) {
        Extraction found = extract("Mycena prima Fr. / " + printed + "#Description");
        assertThat(found.taxa().get(0).description().strip().replace('\n', '⏎'))
                .isEqualTo(kept == null ? printed : kept);
        assertThat(found.problems().stream().map(Problem::cause).collect(joining()))
                .isEqualTo(kept == null ? "" : "caption-in-description");
    }

    /** "*3" after a paragraph repeats it. */
    private static Extraction extract(String article) {
        return Documents.extract(Arrays.stream(article.replace('⏎', '\n').split(" / ", -1))
                .map(OwnersTest::blocks)
                .collect(joining()));
    }

    private static String blocks(String paragraph) {
        String[] parts = paragraph.split("\\*", -1);
        String text = SHORTHAND.getOrDefault(parts[0], parts[0]);
        return ("[@" + text + (text.contains("#") ? "" : "#Nomenclature") + "*]\n\n")
                .repeat(parts.length == 1 ? 1 : Integer.parseInt(parts[1]));
    }
}
