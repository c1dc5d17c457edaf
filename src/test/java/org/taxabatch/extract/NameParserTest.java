package org.taxabatch.extract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.taxon.Name;

class NameParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mycena ficta sp. nov. Fig. 1                          | Mycena  | ficta            | species |
            Mycena ficta Fr., Syst. Fict. 1: 2. 1821.             | Mycena  | ficta            | species | Fr.
            3a. Mycena ficta (Pers.: Fr.) P. Karst. — Fig. 3      | Mycena  | ficta            | species | (Pers.: Fr.) P. Karst.
            (4.1) Mycena ficta Berk., Broome & de Bary, comb. nov. | Mycena | ficta            | species | Berk., Broome & de Bary
            Mycena ficta Berk. & M.A. Curtis ex Sacc. in Cooke    | Mycena  | ficta            | species | Berk. & M.A. Curtis ex Sacc.
            Mycena ficta Peck Bull. Fict. 3: 4                    | Mycena  | ficta            | species | Peck
            Carex ficta L. f., Suppl. 4                           | Carex   | ficta            | species | L. f.
            12. MYCENA FICTA (Fr.) Quél.                          | Mycena  | ficta            | species | (Fr.) Quél.
            Mycena (Fictula) ﬁcta Fr. (1838)                      | Mycena  | ficta            | species | Fr.
            Mycena Friesii sp. nov.                               | Mycena  | friesii          | species |
            M. ficta-alba Fr.                                     | M.      | ficta-alba       | species | Fr.
            Basionym: Agaricus fictus Fr.                         | Agaricus | fictus          | species | Fr.
            Mycena ficta Fr. var. alba Peck, var. nov.            | Mycena  | ficta var. alba  | variety | Peck
            Mycena ficta Fr. var. ficta                           | Mycena  | ficta var. ficta | variety | Fr.
            Mycena ficta forma alba f. nov.                       | Mycena  | ficta f. alba    | form    |
            MYCENA FICTA Fr. f. ALBA Peck                         | Mycena  | ficta f. alba    | form    | Peck
            Mycena Friesii spec. nov.                             | Mycena  | friesii          | species |
            Mycena ficta forma alba Peck, forma nova              | Mycena  | ficta f. alba    | form    | Peck
            Mycena ficta Van Den Bosch, Fl. Fict. 2                  | Mycena  | ficta            | species | Van Den Bosch
            MYCENA FICTA FR. S. LAT.                              | Mycena  | ficta            | species | FR.
            Mycena sp. 2                                          | Mycena  |                  | species |
            Fictula Fr., gen. nov.                                | Fictula |                  | genus   | Fr.
            Fictula gen. nov.                                     | Fictula |                  | genus   |
            Mycena sect. Fictae (Fr.) Quél.                       | Mycena  | sect. Fictae     | section | (Fr.) Quél.
            Fictulaceae Fr., fam. nov.                            |         |                  | family  | Fr.
            """)
    void readsTheNameAndStopsBeforeTheCitation(String text, String genus, String epithet, String rank, String authors) {
        assertThat(NameParser.parse(text).map(NameParser.Parsed::name))
                .contains(new Name(genus, epithet, rank, authors));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "The following are new.", "Type: lost", "1821.", "ficta (Fr.) Quél.", "Fig. 2"})
    void findsNoNameInOtherText(String text) {
        assertThat(NameParser.parse(text)).isEmpty();
    }
}
