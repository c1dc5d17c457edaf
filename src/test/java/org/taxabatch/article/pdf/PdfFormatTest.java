package org.taxabatch.article.pdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.pdf.Typesetter.Frame;
import org.taxabatch.extract.Documents;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Taxon;

class PdfFormatTest {
    private static final String AGARIC = "Pileus 10–20 mm broad, convex, pale brown, glabrous. Lamellae adnate, white."
            + " Stipe 30–40 × 2–3 mm, cylindrical, hollow. Basidiospores 7–9 × 4–5 µm, ellipsoid, smooth, hyaline.";
    private static final String MOULD =
            "Conidiophores 40–90 × 3–5 µm, erect, brown, septate, smooth. Conidiogenous cells"
                    + " 8–12 × 3–4 µm, terminal, pale brown. Conidia 12–18 × 4–6 µm, fusiform, 3-septate, hyaline, smooth.";

    @Test
    void theSampleIsWhatItsClassWrites() throws IOException {
        assertThat(SampleArticle.FILE).hasBinaryContent(SampleArticle.typeset().bytes());
    }

    @Test
    void readsTheSampleWithItsPagesAndWholeDescriptions() throws IOException {
        AnnotatedArticle article = Pdfs.read(Files.readAllBytes(SampleArticle.FILE));
        assertThat(article.warnings()).isEmpty();
        assertThat(article.publication())
                .isEqualTo(new Publication("10.5555/sample-notes.2.17", SampleArticle.TITLE, 2026));
        assertThat(article.text()).contains("--- PDF Page 2 Label 18 ---").doesNotContain("Sample Notes");
        List<Taxon> taxa = Documents.extract(article.text()).taxa();
        assertThat(taxa)
                .extracting(taxon -> taxon.name().epithet())
                .containsExactly("nebularis", "muscorum", "filicum");
        assertThat(taxa).flatExtracting(Taxon::flags).isEmpty();
        assertThat(description(taxa.get(0))).startsWith("Pileus 8–18").endsWith("Clamp connections present.");
        assertThat(description(taxa.get(2)))
                .startsWith(
                        "Mycelium immersed; hyphae 2–4 µm wide, branched, septate, pale brown. Conidiophores 60–180")
                .contains("Conidia (20–)22–28(–31) × 9–12 µm, ellipsoid, curved, 3-septate, brown, smooth.")
                .endsWith("reverse black.")
                .doesNotContain("Fig. 1", "one scale");
    }

    @Test
    void theOrderOfDrawingDoesNotMatter() throws IOException {
        List<String> expected = descriptions(SampleArticle.typeset().bytes());
        for (long seed = 0; seed < 3; seed++) {
            assertThat(descriptions(SampleArticle.typeset().shuffled(seed).bytes()))
                    .hasSize(3)
                    .isEqualTo(expected);
        }
    }

    @Test
    void aSentenceIsFollowedPastFootnotesTablesAndPlates() throws IOException {
        Typesetter article = new Typesetter()
                .into(Frame.column(1, 1, 90, 130), Frame.column(3, 0, 200, 550))
                .heading("<b><i>Mycena ficta</i></b> sp. nov.")
                .paragraphs(AGARIC, "Notes: It is rare, and it was found only once in all the years of the survey.")
                .at(1, 258, 550, 7, "* Measured on dried material, which shrinks by a tenth.")
                .at(2, 50, 500, 8, "Fig. 2. Mycena ficta. Spores 70–90 µm apart.")
                .at(3, 50, 90, 8, "Table 1. Spores of similar species.");
        for (int row = 0; row < 3; row++) {
            article.at(3, 50, 115 + 10 * row, 8, "<i>Mycena altera</i> Fr.")
                    .at(3, 200, 115 + 10 * row, 8, "11–14 × 6–7 µm");
        }
        assertThat(descriptions(article.bytes())).containsExactly(AGARIC);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<b><i>Fictospora alba</i></b> Fr., <b>sp. nov.</b> MycoBank MB 800001.",
                "<b>2.1. Fictospora alba</b> (Fr.) Sacc.",
                "<i>Fictospora alba</i> Fr., Syst. Mycol. 3: 12 (1829)",
                "<b><i>Fictospora alba</i></b>",
                "FICTOSPORA ALBA Fr., sp. nov."
            })
    void findsANameInEachStyle(String heading) throws IOException {
        byte[] pdf = Pdfs.page()
                .paragraphs("Of the species that were found, <i>Fictospora alba</i> is the commonest.")
                .heading(heading)
                .paragraphs(MOULD)
                .bytes();
        assertThat(Pdfs.taxa(pdf)).extracting(taxon -> taxon.name().epithet()).containsExactly("alba");
    }

    @Test
    void aSynonymOrASubheadingDoesNotTakeTheDescription() throws IOException {
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Mycena ficta</i></b> (Fr.) Quél., Champ. Jura: 12 (1872)")
                .paragraphs("<i>Agaricus fictus</i> Fr., Syst. Mycol. 1: 3 (1821).", "Holotype: Sweden, 1815.")
                .heading("<b><i>Microscopic characters</i></b>")
                .paragraphs(AGARIC + " Habitat: On dead leaves.")
                .bytes();
        assertThat(Pdfs.taxa(pdf)).singleElement().satisfies(taxon -> {
            assertThat(taxon.name().genus()).isEqualTo("Mycena");
            assertThat(description(taxon)).isEqualTo(AGARIC);
        });
    }

    @Test
    void aDescriptionWhoseNameIsMissedIsReportedAndNotGivenToTheTaxonBefore() throws IOException {
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Mycena ficta</i></b> sp. nov.")
                .paragraphs("Description: " + AGARIC, "Notes: It is rare.")
                .heading("Isolate 27")
                .paragraphs("Description: " + MOULD)
                .bytes();
        assertThat(descriptions(pdf)).containsExactly("Description: " + AGARIC);
        assertThat(Pdfs.read(pdf).warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.cause()).isEqualTo("no-owner");
            assertThat(warning.detail()).contains("Conidiophores 40–90", "page 1");
        });
    }

    @Test
    void aDiagnosisIsTheDescriptionOnlyWhereThereIsNoOther() throws IOException {
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Mycena ficta</i></b> sp. nov.")
                .paragraphs("Diagnosis: Differs from <i>M. altera</i> in its spores, 7–9 µm long.", AGARIC)
                .heading("<b><i>Fictospora alba</i></b> sp. nov.")
                .paragraphs("Diagnosis: " + MOULD)
                .bytes();
        assertThat(descriptions(pdf)).containsExactly(AGARIC, "Diagnosis: " + MOULD);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "5<s>e</s>7 <s>3</s> 3<s>e</s>4 <s>m</s>m, smooth | 5–7 × 3–4 µm, smooth",
                "(4<s>e</s>)5–7 <s>9</s> 3 <s>l</s>m wide | (4–)5–7 × 3 µm wide",
                "5–7 ¥ 3–4 mm | 5–7 × 3–4 mm",
                "5.2 <s>6</s> 0.3 mm | 5.2 ± 0.3 mm",
                "2 3 4 mm, in vol. 2 <b>3</b> 4 | 2 3 4 mm, in vol. 2 3 4",
                "5–7 <s>mm</s> long | 5–7 mm long"
            })
    void mendsSignsThatStandAloneInTheirFont(String printed, String meant) throws IOException {
        byte[] pdf = Pdfs.page().paragraphs("Spores " + printed, AGARIC).bytes();
        assertThat(Pdfs.read(pdf).text()).contains("Spores " + meant);
    }

    @Test
    void theArticlesOwnSpellingDecidesAHyphenAtALinesEnd() {
        PrintedLine elsewhere = new PrintedLine("semi-immersed, paleaceous", "", 0, 0, 0, 0, 0, 0, false);
        Hyphens hyphens = new Hyphens(List.of(new PrintedPage(1, null, List.of(elsewhere), List.of())));
        StringBuilder text = new StringBuilder();
        Stream.of(
                        "semi-",
                        "immersed, pale-",
                        "aceous, ellip-",
                        "soid, thick-",
                        "walled, 5–",
                        "7 µm, 1-",
                        "to 3-septate")
                .forEach(line -> hyphens.append(text, line));
        assertThat(text).hasToString("semi-immersed, paleaceous, ellipsoid, thick-walled, 5–7 µm, 1- to 3-septate");
    }

    @Test
    void markersInTheArticleStayText() throws IOException {
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Mycena ficta</i></b> sp. nov.")
                .paragraphs(AGARIC + " Odd#Nomenclature*] [@signs.")
                .bytes();
        assertThat(Documents.extract(Pdfs.read(pdf).text()).problems()).isEmpty();
        assertThat(Pdfs.taxa(pdf))
                .singleElement()
                .extracting(PdfFormatTest::description)
                .asString()
                .endsWith("signs.");
    }

    @Test
    void theLineNumbersOfAManuscriptAreLeftOut() throws IOException {
        Typesetter article = new Typesetter();
        List<String> lines =
                List.of(("<b>Mycena ficta</b> sp. nov.|" + AGARIC + " " + MOULD).split("\\||(?<=, )(?=[cfst])", -1));
        for (int i = 0; i < lines.size(); i++) {
            article.at(1, 20, 90 + 12 * i, 10, String.valueOf(101 + i)).at(1, 50, 90 + 12 * i, 10, lines.get(i));
        }
        assertThat(Pdfs.read(article.bytes()).text())
                .contains("[@Mycena ficta", "Pileus")
                .doesNotContainPattern("10\\d");
    }

    @Test
    void theNamesInATreeHeadNothing() throws IOException {
        Typesetter article = new Typesetter()
                .into(Frame.column(1, 1, 90, 130), Frame.column(2, 0, 450, 550))
                .heading("<b><i>Mycena ficta</i></b> sp. nov.")
                .paragraphs(AGARIC);
        for (int row = 0; row < 30; row++) {
            article.at(
                    2,
                    100 + 17 * (row % 7),
                    70 + 11 * row,
                    8,
                    "<b><i>Mycena altera</i></b> sp. nov. CBS " + (1000 + row));
        }
        assertThat(descriptions(article.bytes())).containsExactly(AGARIC);
    }

    @Test
    void anOrganThatStandsAsASubheadingIsKept() throws IOException {
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Fictospora alba</i></b> sp. nov.")
                .paragraphs(MOULD)
                .heading("<i>Chlamydospores</i>")
                .paragraphs("Globose, 8–10 µm diam., brown, smooth, thick-walled.")
                .bytes();
        assertThat(description(Pdfs.taxa(pdf).get(0))).containsSubsequence("Chlamydospores", "Globose");
    }

    @Test
    void theSizesOfAnotherSpeciesStayOutOfTheDescription() throws IOException {
        String comparison =
                "Differs from <i>Fictospora nigra</i> by smaller, hyaline, fusiform conidia, 20–30 × 8–9 µm in that.";
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Fictospora alba</i></b> sp. nov.")
                .paragraphs(
                        comparison,
                        MOULD,
                        "Similar to <i>F. rubra</i>, conidia 30–35 × 2–3 µm, filiform, aseptate, smooth.")
                .bytes();
        assertThat(descriptions(pdf)).containsExactly(MOULD);
    }

    @Test
    void aReferenceToADescriptionIsNone() throws IOException {
        byte[] pdf = Pdfs.page()
                .heading("<b><i>Mycena ficta</i></b> (Fr.) Quél., comb. nov.")
                .paragraphs("Description: Fries (1821).", "Notes: It is rare.")
                .bytes();
        assertThat(descriptions(pdf)).isEmpty();
    }

    private static List<String> descriptions(byte[] pdf) {
        return Pdfs.taxa(pdf).stream().map(PdfFormatTest::description).toList();
    }

    private static String description(Taxon taxon) {
        return taxon.description().strip();
    }
}
