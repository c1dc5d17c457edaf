package org.taxabatch.extract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.taxabatch.extract.Documents.extract;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Taxon;

class PagesTest {
    private static final String TAXON = "[@Mycena ficta Fr.#Nomenclature*]\n[@Cap red.#Description*]\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xvii ... Notes                                | xvii
            XVI Notes; Notes XVII                         | XVI XVII
            22 Notes, Vol. 16, 1995; Fungi 23             | 22 23
            Notes, Vol. 16, 1995; Notes, Vol. 16, 1995    | null null
            10 Notes; Fungi 11; Plate; Fungi 13; 14 Notes | 10 11 12 13 14
            10 Notes; Fungi 11; 72 Notes; Fungi 13        | 10 11 12 13
            Volume 3, pp. 5–9; 6 ... Notes                | 5 6
            1 Notes; 2 Notes; Plate; 3 Notes; 4 Notes     | 1 2 null 3 4
            """)
    void printedNumbersComeFromHeadersThatAgreeWithTheirNeighbours(String headers, String expected) {
        String text = Arrays.stream(headers.split("; ", -1))
                .map(header -> "[@\f" + header + "#Page-header*]\n" + TAXON)
                .collect(joining());
        assertThat(extract(text).taxa().stream()
                        .map(taxon -> String.valueOf(taxon.position().printedPage())))
                .containsExactly(expected.split(" ", -1));
    }

    @Test
    void everyFormFeedStartsAPageWhereverItStands() {
        String text = TAXON + "\f" + TAXON + TAXON.replace("[@M", "[@\fM") + "[@a\n\f\fb#Comments*]\n" + TAXON;
        assertThat(extract(text).taxa())
                .extracting(Taxon::position)
                .extracting(Position::page)
                .containsExactly(1, 2, 3, 5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"%s", "[@%s#Page-header*]", "[@%s#Description*]", "[@%s\nNotes on fungi#Page-header*]", "\f%s"})
    void aPageMarkerGivesThePageAndItsLabelAndIsNoText(String form) {
        Extraction found = extract(form.formatted("--- PDF Page 7 Label 147 ---") + "\n"
                + TAXON.replace("red.", "dark") + form.formatted("--- PDF Page 8 ---") + "\n[@red.#Description*]\n"
                + TAXON + form.formatted(new PageMarker(12, "xiv").line()) + "\n" + TAXON);
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa())
                .extracting(
                        Taxon::description,
                        taxon -> taxon.position().page(),
                        taxon -> taxon.position().printedPage())
                .containsExactly(
                        tuple("Cap dark\nred.\n", 7, "147"),
                        tuple("Cap red.\n", 8, null),
                        tuple("Cap red.\n", 12, "xiv"));
    }

    @Test
    void aPageBreakInsideADescriptionNeitherJoinsWordsNorEndsTheParagraph() {
        String text = TAXON.replace("red.", "4\f5 mm, cam-\n--- PDF Page 2 Label 2 ---\npanulate.");
        assertThat(extract(text + TAXON).taxa())
                .extracting(
                        Taxon::description,
                        taxon -> taxon.position().line(),
                        taxon -> taxon.position().page())
                .containsExactly(tuple("Cap 4\n5 mm, cam-\npanulate.\n", 1, 1), tuple("Cap red.\n", 5, 2));
    }

    @Test
    void headersOutweighALabelThatOnlyRepeatsThePagesPlace() {
        String page = "--- PDF Page %1$d Label %1$d ---\n[@Notes 4%1$d#Page-header*]\n" + TAXON;
        assertThat(extract(page.formatted(1) + page.formatted(2)).taxa())
                .extracting(taxon -> taxon.position().printedPage())
                .containsExactly("41", "42");
    }

    @Test
    void headersGiveThePrintedNumberInATextWithoutFormFeeds() {
        assertThat(extract("[@7 Notes#Page-header*]\n" + TAXON + "[@Notes 8#Page-header*]\n" + TAXON)
                        .taxa())
                .extracting(Taxon::position)
                .extracting(Position::page, Position::printedPage)
                .containsExactly(tuple(1, "7"), tuple(1, "8"));
    }
}
