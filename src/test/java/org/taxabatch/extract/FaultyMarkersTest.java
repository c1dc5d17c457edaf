package org.taxabatch.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.taxabatch.extract.Documents.extract;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

class FaultyMarkersTest {
    private static final String NAME = "[@Mycena ficta sp. nov.#Nomenclature*]\n";

    /** A slash stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [@Cap red./[@Gills white.#Description*]/                            | 2 | unclosed-block
            [@Cap red.#Description*]/[@Gills white./[@It is rare.#Comments*]/   | 3 | unclosed-block
            [@Cap red./[@12 Notes#Page-header*]/Gills white.#Description*]/     | 2 | unclosed-block
            [@Cap red./Gills white.                                             | 2 | unclosed-block
            [@Cap red./Gills white.#Descrip                                     | 3 | damaged-closer
            [@Cap red./Gills white.Description*]/                               | 3 | damaged-closer
            [@Cap red./Gills white.@Description*]/                              | 3 | damaged-closer
            [@Cap red.#Description*]/Gills white.#Description*]/                | 3 | stray-closer
            [@Cap#Description*]/red./[@Gills white.#Description*]/              | 3 | text-outside-block
            [@Cap red.#Description*] [@Gills white.#Description*]/              | 2 | mid-line-marker
            [@Cap red./Gills white.#DESCRIPTION*]/                              | 3 | label-case
            [@Cap red./Gills white.#Descripton*]/                               | 3 | label-spelling
            [@Cap red./Gills white.#Descritpion*]/                              | 3 | label-spelling
            """)
    void aFaultLosesNoTextAndIsReportedAtItsLine(String text, int line, String cause) {
        Extraction found = extract(NAME + text.replace('/', '\n'));
        assertThat(found.taxa()).hasSize(1);
        assertThat(found.taxa().get(0).description()).isEqualToNormalizingWhitespace("Cap red. Gills white.");
        assertThat(found.problems())
                .extracting(Problem::item, Problem::cause)
                .containsExactly(tuple("doc:" + line, cause));
    }

    @ParameterizedTest
    @CsvSource({"'[@Cap red.#Description*]'", "' [@Cap red.#Description*] \n'", "'\f[@Cap red.#Description*]\n\n'"})
    void spaceAroundMarkersAndAMissingLastLineEndAreNoFaults(String text) {
        Extraction found = extract(NAME + text);
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa()).extracting(Taxon::description).containsExactly("Cap red.\n");
    }

    @Test
    void anUnclosedNameIsStillAName() {
        assertThat(extract("[@Mycena ficta sp. nov.\n\n[@Cap red.#Description*]\n")
                        .taxa())
                .extracting(Taxon::nomenclature, Taxon::description)
                .containsExactly(tuple("Mycena ficta sp. nov.\n", "Cap red.\n"));
    }

    @Test
    void anUnclosedListOfSpecimensIsNoDescription() {
        Extraction found = extract(NAME + "[@Cap red.#Description*]\n[@Specimens examined: two.\n");
        assertThat(found.taxa().get(0).description()).isEqualTo("Cap red.\n");
        assertThat(found.problems().get(0).detail()).contains("Specimens examined: two.", "other text");
    }

    @Test
    void whatOnlyResemblesAMarkerStaysText() {
        String text = "Cap [*red*] as in [@notes], no. #3.";
        assertThat(extract(NAME + "[@" + text + "#Description*]\n")
                        .taxa()
                        .get(0)
                        .description())
                .isEqualTo(text + "\n");
    }

    @ParameterizedTest
    @CsvSource({"'Cap red.', not-annotated", "' ', empty-document"})
    void aDocumentWithoutBlocksIsReportedOnce(String text, String cause) {
        assertThat(extract(text).problems()).extracting(Problem::cause).containsExactly(cause);
    }

    @Test
    void warningsAreCappedButLostDescriptionsAreNot() {
        List<Problem> problems =
                extract("[@Cap red.#description*]\n".repeat(1500)).problems();
        assertThat(problems).filteredOn("cause", "label-case").hasSize(Problems.MAX_WARNINGS);
        assertThat(problems).filteredOn("cause", "too-many-warnings").hasSize(1);
        assertThat(problems).filteredOn("cause", "no-owner").hasSize(1500);
    }

    @Test
    void aDocumentPastALimitIsRefusedWhole() {
        assertRefused("x".repeat(AnnotatedDocument.MAX_BYTES), "32 MiB");
        assertRefused("x".repeat(AnnotationParser.MAX_LINE_LENGTH + 1), "Line 2 has more than");
        assertRefused("\n".repeat(AnnotationParser.MAX_LINES), "lines");
        assertRefused("[@x#Key*]\n".repeat(AnnotationParser.MAX_BLOCKS), "blocks");
        assertRefused("\f".repeat(Pages.MAX_PAGES), "pages");
        assertRefused("e" + "\u0301\u0323".repeat(100), "combining marks");
    }

    private static void assertRefused(String text, String reason) {
        Extraction found = extract(NAME + text);
        assertThat(found.taxa()).isEmpty();
        assertThat(found.problems())
                .extracting(Problem::item, Problem::cause)
                .containsExactly(tuple("doc", "past-limit"));
        assertThat(found.problems().get(0).detail()).contains(reason);
    }
}
