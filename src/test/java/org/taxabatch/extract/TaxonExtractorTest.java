package org.taxabatch.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.taxabatch.extract.Documents.extract;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.text.TextDecoder;

class TaxonExtractorTest {
    private static final String NAME = "[@Mycena ficta sp. nov.#Nomenclature*]\n\n";
    private static final String CAP = "[@Pileus 5 mm broad and grey.#Description*]\n\n";
    private static final String SPORES = "[@Spores 8 µm long.#Description*]\n\n";
    private static final String TALK = "[@We saw it twice.#Comments*]\n\n";

    @Test
    void aNameItsSynonymsAndItsDescriptionsMakeOneRecord() {
        Extraction found = extract(TALK + NAME + "[@= Agaricus fictus Fr.#Nomenclature*]\n"
                + "[@Differs in its odour.#Diagnosis*]\n" + CAP + SPORES);
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa())
                .containsExactly(new Taxon(
                        "taxon_" + Sha256.hex("doc:no_url:3"),
                        "Mycena ficta sp. nov.\n\n= Agaricus fictus Fr.\n",
                        "Pileus 5 mm broad and grey.\n\nSpores 8 µm long.\n",
                        "Differs in its odour.\n",
                        new Name("Mycena", "ficta", "species", null),
                        new Source("doc", null, null),
                        new Position(3, 2, 1, null),
                        List.of()));
    }

    @Test
    void twoTaxaOfOneNameKeepTheirOwnIdsEvenOnOneLine() {
        String twice = NAME + CAP + NAME + SPORES;
        for (String text : List.of(twice, twice.replace("\n", ""))) {
            assertThat(extract(text).taxa()).extracting(Taxon::id).hasSize(2).doesNotHaveDuplicates();
        }
    }

    @Test
    void theHalvesAroundPageFurnitureAreJoined() {
        String furniture =
                "[@\f12 ... Notes#Page-header*]\n\n[@Fig. 1. Spores.#Figure*]\n\n[@\fNotes 13#Misc-exposition*]\n\n";
        Extraction found =
                extract(NAME + "[@Pileus cam-#Description*]\n\n" + furniture.repeat(4) + "[@panulate.#Description*]\n");
        assertThat(found.taxa()).extracting(Taxon::description).containsExactly("Pileus cam-\npanulate.\n");
    }

    @Test
    void aDescriptionFarFromAnyNameIsAProblemAndSoAreThoseAfterIt() {
        Extraction found = extract(SPORES + NAME + CAP + TALK.repeat(5) + SPORES + SPORES);
        assertThat(found.taxa()).extracting(Taxon::description).containsExactly("Pileus 5 mm broad and grey.\n");
        assertThat(found.problems())
                .extracting(Problem::item, Problem::cause)
                .containsExactly(tuple("doc:1", "no-owner"), tuple("doc:17", "no-owner"), tuple("doc:19", "no-owner"));
        assertThat(found.problems().get(1).detail()).contains("Spores 8 µm", "5 paragraphs", "line 3");
    }

    @Test
    void aDescriptionAfterTypesAndCommentsStillBelongsToItsName() {
        Extraction found = extract(NAME + TALK.repeat(8) + CAP + TALK.repeat(4) + SPORES);
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa().get(0).description()).contains("Pileus", "Spores");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Another article#Title          | Spores 9 µm.                    | an article begins
            References#Misc-exposition     | Spores 9 µm.                    | an article begins
            Summary: the group#Comments    | Spores 9 µm.                    | an article begins
            MycoBank MB 1#MB               | Spores 9 µm.                    | another name
            It is rare.#Comments           | Pileus 9 mm broad and red.      | a second description
            """)
    void aDescriptionThatSeemsAnotherTaxonsIsNotTaken(String between, String description, String reason) {
        Extraction found =
                extract(NAME + CAP + TALK.repeat(3) + "[@" + between + "*]\n\n[@" + description + "#Description*]\n");
        assertThat(found.taxa().get(0).description()).doesNotContain(description);
        assertThat(found.problems())
                .singleElement()
                .extracting(Problem::detail)
                .asString()
                .contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mycena altera sp. nov.                       | altera
            2. MYCENA ALTERA (Fr.) Quél.                 | altera
            Mycena altera (Fr.) Quél., Fl. Fict. 3. 1872 | altera
            Mycena altera — Figs. 2, 3                   | altera
            FICTACEAE                                    |
            """)
    void aHeadingWithAnotherLabelStartsItsOwnTaxon(String heading, String epithet) {
        List<Taxon> taxa = extract(NAME + CAP + "[@" + heading + "#Misc-exposition*]\n\n" + SPORES)
                .taxa();
        assertThat(taxa)
                .extracting(Taxon::description)
                .containsExactly("Pileus 5 mm broad and grey.\n", "Spores 8 µm long.\n");
        assertThat(taxa.get(1).nomenclature()).isEqualTo(heading + "\n");
        assertThat(taxa.get(1).name().epithet()).isEqualTo(epithet);
        assertThat(taxa.get(1).position()).isEqualTo(new Position(5, 3, 1, null));
        assertThat(taxa.get(1).flags()).containsExactly("unlabelled-name");
    }

    @Test
    void ofTwoUnlabelledHeadingsTheNearerOwnsTheDescriptionUnlessItIsASynonym() {
        String first = "[@Mycena prima (Fr.) Quél.#Misc-exposition*]\n\n";
        String second = "[@Mycena altera (Fr.) Quél.#Misc-exposition*]\n\n";
        assertThat(extract(first + TALK + TALK + second + CAP)
                        .taxa()
                        .get(0)
                        .name()
                        .epithet())
                .isEqualTo("altera");
        assertThat(extract(first + second + CAP).taxa().get(0).name().epithet()).isEqualTo("prima");
    }

    @Test
    void aMentionOrAnUnlabelledSynonymStartsNoTaxon() {
        String synonym = "[@Agaricus fictus Fr., Syst. Fict. 1: 2. 1821#Misc-exposition*]\n\n";
        String mention = "[@Mycena altera (Fr.) Quél. is larger.#Comments*]\n\n";
        assertThat(extract(NAME + synonym.repeat(4) + CAP + mention + SPORES).taxa())
                .singleElement()
                .extracting(taxon -> taxon.name().epithet())
                .isEqualTo("ficta");
    }

    @Test
    void listedNamesKeepSkolsIdAndTheLastOwnsTheDescription() {
        String list = "[@1. Mycena prima Fr.#Nomenclature*]\n\n[@2. Mycena altera Fr.#Nomenclature*]\n\n";
        Taxon joined = extract(list + CAP).taxa().get(0);
        assertThat(joined.position().line()).isEqualTo(1);
        assertThat(joined.name().epithet()).isEqualTo("altera");
        assertThat(joined.flags()).containsExactly("several-names");

        Taxon beyondSkol = extract(list + TALK.repeat(4) + CAP).taxa().get(0);
        assertThat(beyondSkol.nomenclature()).isEqualTo("2. Mycena altera Fr.\n");
        assertThat(beyondSkol.flags()).isEmpty();
    }

    @Test
    void aDiagnosisWithoutADescriptionIsKeptAndOneWithoutANameIsReported() {
        String diagnosis = "[@Differs in its odour.#Diagnosis*]\n";
        Extraction found = extract(diagnosis + NAME + diagnosis);
        assertThat(found.problems()).extracting(Problem::item).containsExactly("doc:1");
        assertThat(found.taxa())
                .extracting(Taxon::description, Taxon::diagnosis, Taxon::flags)
                .containsExactly(tuple("", "Differs in its odour.\n", List.of("no-description")));
    }

    @Test
    void theLabelledPartsOfATreatmentNeverPartANameFromItsDescription() {
        String parts = """
                [@MB 1#MB*]
                [@Made up.#Etymology*]
                [@Roe 1.#Type-designation*]
                [@Roe 2.#Materials-examined*]
                [@On moss.#Biology*]
                [@Fig. 1. Spores.#Figure-caption*]
                """;
        Extraction found = extract(NAME + parts.repeat(3) + CAP);
        assertThat(found.problems()).isEmpty();
        assertThat(found.taxa()).extracting(Taxon::description).containsExactly("Pileus 5 mm broad and grey.\n");
    }

    @Test
    void thePublicationReachesEachTaxonAndLeavesItsIdAlone() {
        Source source = new Source("doc", null, null).publishedAs(new Publication("10.1/x", "Fictions", 2020));
        Taxon taxon = new TaxonExtractor()
                .extract(new AnnotatedDocument(source, null, NAME + CAP))
                .taxa()
                .get(0);
        assertThat(taxon.source()).isEqualTo(source);
        assertThat(taxon.id()).isEqualTo(extract(NAME + CAP).taxa().get(0).id());
    }

    @Test
    void problemsNameTheAttachment() {
        AnnotatedDocument document = new AnnotatedDocument(new Source("a", null, "db"), "b.txt.ann", CAP);
        assertThat(new TaxonExtractor().extract(document).problems().get(0).item())
                .isEqualTo("a/b.txt.ann:1");
    }

    @Test
    void theSamplesGiveTwelveCleanTaxa() throws IOException {
        List<Extraction> all =
                Documents.samples().stream().map(new TaxonExtractor()::extract).toList();
        assertThat(all).flatExtracting(Extraction::problems).isEmpty();
        assertThat(all).flatExtracting(Extraction::taxa).hasSize(12).allSatisfy(taxon -> {
            assertThat(taxon.flags()).isEmpty();
            assertThat(taxon.name().epithet()).isNotNull();
            assertThat(taxon.position().printedPage()).isNotNull();
        });
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void everyWayOfSavingGivesTheSameTaxa(String name) throws IOException {
        Charset charset = Charset.forName(name);
        String text = Documents.samples().get(0).text().replace("Odour", "Odéur");
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
                String saved = Normalizer.normalize(text.replace("\n", lineEnd), form);
                if (charset.newEncoder().canEncode(saved)) {
                    assertThat(extract(TextDecoder.decode(saved.getBytes(charset))))
                            .isEqualTo(extract(text));
                } else {
                    assertThat(form).isEqualTo(Normalizer.Form.NFD);
                }
            }
        }
    }
}
