package org.taxabatch.extract.name;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.extract.name.ParsedName.Missing;
import org.taxabatch.taxon.Name;

class NameParserTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/names/names.psv", delimiter = '|', quoteCharacter = '`')
    void readsTheWholeNameAndNoMore(String text, String genus, String epithet, String rank, String authors) {
        ParsedName parsed = NameParser.parse(text.replace('⏎', '\n')).orElseThrow();
        assertThat(parsed.name()).isEqualTo(new Name(genus, epithet, rank, authors));
        assertThat(parsed.understood()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mycena ficta alba Peck                 | ficta alba         | unranked
            Mycena ficta Fr. * alba Peck           | ficta alba         | unranked
            Mycena ficta Fr. quasivar. alba Peck   | ficta quasivar. alba | unranked
            Mycena ficta Fr. b. alba Peck          | ficta b. alba      | unranked
            Mycena ficta var. 2                    | ficta var. 2       | variety
            Mycena ficta var. ###                  | ficta var.         | variety
            Mycena ficta Peck, var. nov.           | ficta var.         | variety
            Mycena Peck, sp. nov.                  |                    | species
            Mycena quasisect. Fictae Peck          | quasisect. Fictae  | unranked
            Mycena fic1a Peck                      | fic                | species
            Mycena ficta Peck &                    | ficta              | species
            Mycena ficta (Peck                     | ficta              | species
            """)
    void aNameThatIsNotUnderstoodSaysSoAndDoesNotPassForItsParent(String text, String epithet, String rank) {
        ParsedName parsed = NameParser.parse(text).orElseThrow();
        assertThat(parsed.name().epithet()).isEqualTo(epithet);
        assertThat(parsed.name().rank()).isEqualTo(rank);
        assertThat(parsed.understood()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ph. ficta Fr.        | ficta        | REST_OF_GENUS
            ficta (Fr.) Quél.    | ficta        | GENUS
            Section Fictae Quél. | sect. Fictae | GENUS
            b. var. alba Peck    | var. alba    | SPECIES
            f. alba Peck         | f. alba      | SPECIES
            """)
    void aShortenedNameSaysWhatItLacks(String text, String epithet, Missing missing) {
        ParsedName parsed = NameParser.parse(text).orElseThrow();
        assertThat(parsed.name().epithet()).isEqualTo(epithet);
        assertThat(parsed.missing()).isEqualTo(missing);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "The following are new.",
                "Type: lost",
                "1821.",
                "Fig. 2",
                "Taxonomy",
                "Taxonomic treatment",
                "New species of Mycena from Peru",
                "Pileus white",
                "Peck, C.H. 1890. Report.",
                "stipe hollow"
            })
    void findsNoNameInOtherText(String text) {
        assertThat(NameParser.parse(text)).isEmpty();
    }
}
