package org.taxabatch.character;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.MarkedDescription;

/** An empty last column means that the cell must stay empty. */
class CharactersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Asci {asci/dimensions=(60–)70–90(–95) × 8–10 µm}.                          | ascus_length     | 70.0 90.0
            Asci {asci/dimensions=8–10 × 70–90 µm}.                                    | ascus_length     | 70.0 90.0
            Asci {asci/width=8–10 µm} wide.                                            | ascus_length     |
            Conidia {conidia/diameter=3–4 µm} diam.                                    | conidium_length  | 3.0 4.0
            Conidia {conidia/shape=globose}, {conidia/dimensions=3–4 µm}.              | conidium_width   | 3.0 4.0
            Conidia {conidia/shape=filiform}, {conidia/diameter=1 µm} diam.            | conidium_length  |
            Conidia {conidia/length=9 µm} long, {conidia/diameter=3 µm} diam.          | conidium_length  | 9.0 9.0
            Conidia {conidia/width=2–3 µm} wide at the base.                           | conidium_width   |
            Conidia with a beak {conidia/length=20 µm} long.                           | conidium_length  |
            Conidia with appendages {conidia/appendages/length=20 µm} long.            | conidium_length  |
            Conidia {conidia/length=40 µm} long excluding the beak.                    | conidium_length  | 40.0 40.0
            Immature ascospores {immature ascospores/dimensions=5 × 2 µm}.             | ascospore_length |
            Ascospores {ascospores/dimensions=3–4 × 1 cm}.                             | ascospore_length |
            Cap {cap/dimensions=up to 3 cm}. Gills free.                                           | pileus_width     | null 30000.0
            Pileus {pileus/thickness=2 mm} thick.                                      | pileus_width     |
            Pileus red. Stipe {stipe/diameter=3–5 mm} diam.                            | stipe_length     |
            Pileus red. Stipe {stipe/thickness=3–5 mm} thick at apex.                  | stipe_width      | 3000.0 5000.0
            Conidiophores with phialides. Stipes {stipes/dimensions=200 × 3 µm}.       | stipe_length     |
            """)
    void sizesAreTheStructuresOwn(String marked, String character, String expected) {
        assertThat(shown(marked, character)).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Macroconidia {macroconidia/dimensions=30 × 4 µm}. Microconidia {microconidia/presence=absent}.            | 30.0 30.0
            Macroconidia {macroconidia/dimensions=30 × 4 µm}. Microconidia {microconidia/dimensions=6 × 2 µm}.        |
            Ramoconidia {ramoconidia/dimensions=30 × 4 µm}. Conidia {conidia/dimensions=6 × 2 µm}.                    | 6.0 6.0
            Conidia {conidia/dimensions=20–30 × 4 µm}. Other conidia {conidia/dimensions=5–6 × 2 µm}.                 |
            Conidia {conidia/structure=of two types}, the first {conidia/dimensions=6 × 2 µm}.                        |
            Conidia {conidia/dimensions=5–7 × 2 µm}; in culture {conidia/dimensions=6–8 × 2 µm}.                      | 5.0 7.0
            Conidia {conidia/dimensions=5–7 × 2 µm}, {conidia/dimensions=av. 6.1 × 2.1 µm}.                           | 5.0 7.0
            """)
    void twoKindsOfConidiaAreNotBlended(String marked, String expected) {
        assertThat(shown(marked, "conidium_length")).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pileus {pileus/color=ochraceous} to {pileus/color=reddish brown}.                 | pileus_color       | yellow brown
            Pileus {pileus/color=white}, with {pileus/color=brown} to black scales.           | pileus_color       | white
            Pileus {pileus/color=white with a pink tinge}, {pileus/color=grey at the centre}. | pileus_color       | white grey
            Pileus {pileus/color=white}, {pileus/color=red} when bruised.                     | pileus_color       | white
            Pileus {pileus/color=not yellow}.                                                 | pileus_color       |
            Pileus {pileus/color=concolorous}.                                                | pileus_color       |
            Ascospores {ascospores/color=hyaline in KOH}, {ascospores/color=red in Melzer's}. | ascospore_color    | hyaline
            Ascospores {ascospores/shape=fusoid-ellipsoid}, {ascospores/shape=curved}.        | ascospore_shape    | ellipsoid fusiform
            Ascospores {ascospores/shape=ovate}, {ascospores/shape=rarely globose}.           | ascospore_shape    | ovoid
            Conidia {conidia/shape=obclavate with a filiform beak}.                           | conidium_shape     | obclavate
            Gills {gills/attachment=adnate}, not {gills/attachment=decurrent}.                | lamella_attachment | adnate
            Gills {gills/attachment=emarginate} to {gills/attachment=subfree}.                | lamella_attachment | sinuate free
            """)
    void statesLeaveOutTheDeniedTheRareAndThoseOfParts(String marked, String character, String expected) {
        assertThat(shown(marked, character)).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {ascospores/septation=aseptate} or {ascospores/septation=1-septate}                 | 0.0 1.0
            {ascospores/septation=not septate}                                                  | 0.0 0.0
            {ascospores/septation=simple}                                                       | 0.0 0.0
            {ascospores/septation=(1–)3(–5)-septate}                                            | 3.0 3.0
            {ascospores/septation=1} to {ascospores/septation=3-septate}                        | 1.0 3.0
            1–{ascospores/septation=3-septate}                                                  | 1.0 3.0
            {ascospores/septation=two- to four-celled}                                          | 1.0 3.0
            {ascospores/septation=uniseptate}, {ascospores/septation=rarely 3-septate}          | 1.0 1.0
            {ascospores/septation=up to 7-distoseptate}                                         | null 7.0
            {ascospores/septation=with 5–7 transverse and 1–2 longitudinal septa}               | 5.0 7.0
            {ascospores/septation=3-septate}, {ascospores/septation=longitudinally 1-septate}   | 3.0 3.0
            {ascospores/septation=O-1-septate}                                                  | 0.0 1.0
            {ascospores/septation=1-septate at first}, {ascospores/septation=muriform}          |
            {ascospores/septation=with more than 7 septa}                                       |
            {ascospores/septation=8–10 × 2–3-septate}                                           |
            {ascospores/septation=never 3-septate}                                              |
            """)
    void septaAreCounted(String marked, String expected) {
        assertThat(shown("Ascospores " + marked + ".", "ascospore_septa")).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Basidiospores {basidiospores/reaction=amyloid}.                               | basidiospore_amyloid     | true
            Basidiospores {basidiospores/reaction=IKI–}.                                  | basidiospore_amyloid     | false
            Basidiospores {basidiospores/reaction=nonamyloid}.                            | basidiospore_amyloid     | false
            Basidiospores neither dextrinoid nor {basidiospores/reaction=amyloid}.        | basidiospore_amyloid     | false
            Basidiospores {basidiospores/reaction=dextrinoid}.                            | basidiospore_amyloid     |
            Hyphae {hyphae/reaction=amyloid}.                                             | basidiospore_amyloid     |
            Clamps {clamps/presence=not seen}.                                            | clamp_connection_present | false
            Clamps {clamps/count=abundant}.                                               | clamp_connection_present | true
            Clamps {clamps/presence=present} in the hymenium, {clamps/presence=absent} elsewhere. | clamp_connection_present | true
            Hyphae {hyphae/septation=simple-septate}.                                     | clamp_connection_present | false
            Hyphae {hyphae/structure=not with clamp connections}.                         | clamp_connection_present | false
            Hyphae {hyphae/structure=with or without clamps}.                             | clamp_connection_present |
            Basidia {basidia/structure=clamped}. Clamps {clamps/presence=absent}.         | clamp_connection_present |
            Thallus {thallus/surface=lacking isidia and soredia}.                         | soredium_present         | false
            Asci {asci/structure=with an annulus}.                                        | annulus_present          |
            """)
    void yesAndNoAreStatedAndNeverAssumed(String marked, String character, String expected) {
        assertThat(shown(marked, character)).isEqualTo(Optional.ofNullable(expected));
    }

    @Test
    void sterigmataCountABasidiumsSpores() {
        assertThat(shown("Basidia with {basidia/sterigmata/count=four} sterigmata.", "basidium_spores"))
                .contains("4.0 4.0");
    }

    @Test
    void valuesFollowTheTextToAStructureThatTheKeysMissed() {
        String marked =
                "Asci {asci/shape=clavate}, spores {asci/dimensions=9 × 4 µm}, {asci/shape=ellipsoid}; {asci/count=8-spored}.";

        assertThat(shown(marked, "ascus_shape")).contains("clavate");
        assertThat(shown(marked, "ascus_length")).isEmpty();
        assertThat(shown(marked, "ascus_spores")).contains("8.0 8.0");
        assertThat(shown(marked, "ascospore_length")).contains("9.0 9.0");
        assertThat(shown(marked, "ascospore_shape")).contains("ellipsoid");
        assertThat(shown("Asci clavate, spores {asci/count=8}, {asci/dimensions=70 × 9 µm}.", "ascus_length"))
                .contains("70.0 70.0");
    }

    @Test
    void aCellNamesTheValuesThatFeedIt() {
        assertThat(cell("Pileus {pileus/color=red}, {pileus/shape=flat}, then {pileus/color=brown}.", "pileus_color")
                        .orElseThrow()
                        .traits())
                .map(Trait::value)
                .containsExactly("red", "brown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [gribble]~a = length                    | :2: "gribble" is not a standard term
            [ascus]~a = girth                       | :2: "girth" cannot be read
            [ascus]~a = shape: blobby               | :2: "blobby" is not a state of shape
            [ascus]~a = length; plus: wall          | :2: "plus" is not an option
            [ascus]~Ascus length = length           | :2: "Ascus length" cannot name a column
            [ascus]~a = septa~a_low = color         | :3: An earlier character has the name or a column
            [ascus]                                 | " defines 0 characters
            """)
    void aFaultyFileIsNamedWithItsLine(String lines, String message, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("characters.txt"), lines.replace('~', '\n'));

        assertThatThrownBy(() -> Characters.read(null, file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("characters.txt" + message);
    }

    private static Optional<Cell> cell(String marked, String character) {
        assertThat(Characters.standard().all()).map(MatrixCharacter::name).contains(character);
        MarkedDescription description = MarkedDescription.of(marked);
        List<Cell> cells = Characters.standard().cells(description.text(), description.features());
        return cells.stream()
                .filter(cell -> cell.character().name().equals(character))
                .findAny();
    }

    private static Optional<String> shown(String marked, String character) {
        return cell(marked, character)
                .map(cell -> cell instanceof Cell.Range range
                        ? range.low() + " " + range.high()
                        : cell instanceof Cell.States states
                                ? String.join(" ", states.states())
                                : String.valueOf(((Cell.YesNo) cell).value()));
    }
}
