package org.taxabatch.article.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.article.xml.XmlArticles.jats;
import static org.taxabatch.article.xml.XmlArticles.read;
import static org.taxabatch.article.xml.XmlArticles.taxa;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.AnnotatedArticle.Warning;
import org.taxabatch.taxon.Taxon;

/** The ways in which publishers set out a treatment. */
class XmlLayoutsTest {
    private static final String MACRO = "Pileus 10–30 mm wide, convex, brown, smooth. Stipe 20–40 × 2–3 mm, hollow.";
    private static final String MICRO =
            "Basidiospores 7–9 × 4–5 µm, ellipsoid, hyaline. Basidia 20–25 µm long, clavate.";
    private static final String SPECIMEN = "Peru, Cusco, on soil, 3 May 2019, no. 12 (holotype).";
    private static final String NOTE =
            "It differs from F. niger in its smooth, ellipsoid, hyaline spores 7–9 × 4–5 µm.";

    static Stream<String> layouts() {
        return Stream.of(
                "<p><bold><italic>NAME</italic></bold> Roe, <bold>sp. nov.</bold> MycoBank MB1.</p><p><italic>Etymology</italic>:"
                        + " White.</p><p>MACRO</p><p>MICRO</p><p><italic>Typus</italic>: SPECIMEN</p><p>Notes — NOTE</p>",
                "<p><bold><italic>NAME</italic></bold></p><p>MACRO</p><p>MICRO</p><p>SPECIMEN</p><p>NOTE</p>",
                "<p><italic>NAME</italic> (Pers.) Fr., Syst. mycol. 1: 12. 1821.</p><p>≡ <italic>Agaricus vetus</italic> Pers.</p>"
                        + "<p><italic>Collybia alia</italic> Quél., Fl. mycol.: 3. 1888.</p><p>MACRO</p><p>MICRO</p><p>NOTE</p>",
                "<sec><title>3.2.1. <italic>NAME</italic> Roe &amp; Doe, sp. nov. (Figure 2)</title><p>Holotype: SPECIMEN</p>"
                        + "<p>Description: MACRO</p><p>MICRO</p><p>Remarks: NOTE</p><p>NOTE</p></sec>",
                "<sec><title>Description of <italic>NAME</italic> sp. nov.</title><p><italic>NAME</italic> (al’bus. L. masc. adj."
                        + " white).</p><p>MACRO</p><p>MICRO</p><p>The holotype was collected on 3 May 2019.</p></sec>",
                "<sec><title><italic>NAME</italic></title></sec><sec><title>Macroscopic description</title><p>MACRO</p><p>MICRO</p>"
                        + "</sec><sec><title>Specimens examined</title><p>SPECIMEN</p></sec>",
                "<sec><title>NAME Roe, sp. nov.</title><sec><title>Type</title><p>SPECIMEN</p></sec><sec><title>Description</title>"
                        + "<p>MACRO<fig><caption><p>Spores 5 µm.</p></caption></fig></p><p>MICRO</p></sec></sec>",
                "<sec><title><italic>NAME</italic></title><p><bold><italic>NAME</italic></bold> Roe, <italic>sp. nov.</italic></p>"
                        + "<p>MACRO</p><p>MICRO Material examined: SPECIMEN Notes: NOTE</p></sec>",
                "<p><bold>NAME</bold> Roe, sp. nov. —TYPE: SPECIMEN MACRO</p><p>MICRO</p><p>Distribution. Peru.</p>",
                "<list><list-item><label>1.</label><p><bold><italic>NAME</italic></bold> Roe</p></list-item></list>"
                        + "<p>MACRO<break/>MICRO</p><p>Habitat and distribution: On twigs 5–10 mm thick.</p><p>NOTE</p>",
                "<p><bold>Taxonomy</bold></p><p><bold><italic>NAME</italic> Roe sp. nov.</bold></p><p><bold>Diagnosis</bold></p>"
                        + "<p>MACRO</p><p>MICRO</p><p><bold>Comments</bold></p><p>NOTE</p>",
                "<p><italic>NAME</italic> Roe, sp. nov.</p><def-list><def-item><term>Description</term><def><p>MACRO</p><p>MICRO</p>"
                        + "</def></def-item><def-item><term>Notes</term><def><p>NOTE</p></def></def-item></def-list>",
                "<sec sec-type='taxon-treatment'><sec-meta><kwd-group><kwd>Fungi</kwd></kwd-group></sec-meta><title>"
                        + "<named-content content-type='taxon-name'>NAME</named-content></title><p content-type='taxon-authority'>Roe</p>"
                        + "<sec sec-type='treatment-description'><title>Description.</title><p>MACRO</p><p>MICRO</p></sec></sec>",
                "<tp:taxon-treatment><tp:nomenclature><label>1.</label><tp:taxon-name>NAME<object-id>urn:1</object-id></tp:taxon-name>"
                        + "<tp:taxon-authority>Roe</tp:taxon-authority></tp:nomenclature><tp:treatment-sec sec-type='description'>"
                        + "<p>MycoBank: MB1</p></tp:treatment-sec><tp:treatment-sec sec-type='etymology'><p>Etymology: White.</p>"
                        + "<p>MACRO</p><p>MICRO</p><p>SPECIMEN</p></tp:treatment-sec></tp:taxon-treatment>");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachTaxonGetsItsWholeDescriptionAndNothingElse(String layout) {
        String filled = filled(layout);
        AnnotatedArticle article = read(jats("<sec><title>Taxonomy</title>" + filled.replace("NAME", "Fictomyces albus")
                + filled.replace("NAME", "Fictomyces ruber").replace("brown", "red")
                + "</sec><sec><title>Discussion</title><p>" + NOTE + "</p></sec>"));
        List<Taxon> taxa = taxa(article);
        assertThat(taxa).extracting(taxon -> taxon.name().epithet()).containsExactly("albus", "ruber");
        assertThat(taxa)
                .extracting(taxon -> taxon.description().strip().replaceAll("\\s+", " "))
                .containsExactly(MACRO + " " + MICRO, MACRO.replace("brown", "red") + " " + MICRO);
        assertThat(article.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<p><italic>Fictomyces albus</italic> Roe is a common species.</p>",
                "<p><bold><italic>Fictomyces albus</italic></bold> sp. nov. differs from all others.</p>",
                "<title><italic>Morphological analysis</italic></title>",
                "<title><italic>Phylogenetic analyses</italic></title>",
                "<title><italic>Fictomyces</italic> species in soil</title>",
                "<title>Fungal isolates</title>"
            })
    void aMentionHeadsNoTreatmentAndTheLostDescriptionIsReported(String mention) {
        AnnotatedArticle article = read(jats("<sec>" + mention + "<p>" + MACRO + " " + MICRO + "</p></sec>"));
        assertThat(taxa(article)).isEmpty();
        assertThat(article.warnings()).extracting(Warning::cause).containsExactly("no-owner");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Description: "})
    void aDescriptionUnderAnUnrecognizedNameIsNotGivenToTheTaxonBefore(String label) {
        AnnotatedArticle article = read(jats(filled("<p><italic>Fictomyces albus</italic> sp. nov.</p><p>MACRO</p>"
                + "<p>Material examined: SPECIMEN</p><p>Taxon B</p><p>" + label
                + "MICRO MICRO</p><p>Colonies: white, flat, 5 mm wide.</p>")));
        assertThat(taxa(article)).singleElement().extracting(Taxon::description).isEqualTo(MACRO + "\n");
        assertThat(article.warnings()).extracting(Warning::cause).containsExactly("no-owner");
    }

    @Test
    void aNameWithoutADescriptionDoesNotTakeTheNextOnes() {
        assertThat(taxa(jats(filled(
                        "<p><bold><italic>Fictomyces</italic></bold> Roe</p><p>Type species: <italic>F. vetus</italic></p>"
                                + "<p><italic>Fictomyces niger</italic> (Doe) Roe, comb. nov.</p><p>Description: Doe (1990).</p>"
                                + "<p><italic>Fictomyces ruber</italic> Roe, sp. nov.</p><p>Diagnosis: NOTE</p>"
                                + "<p><italic>Fictomyces albus</italic> Roe, sp. nov.</p><p>MACRO</p>"))))
                .extracting(taxon ->
                        taxon.nomenclature().strip() + "|" + taxon.description().strip())
                .containsExactly("Fictomyces ruber Roe, sp. nov.|", "Fictomyces albus Roe, sp. nov.|" + MACRO);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <p>The pileus is 3–5 cm wide and brown, and the stipe is 4 cm long and hollow.</p> | The pileus is 3–5 cm wide and brown, and the stipe is 4 cm long and hollow.
            <p>Descripción. Píleo de 3–5 cm de diámetro, pardo.</p>                      | Píleo de 3–5 cm de diámetro, pardo.
            <p>Saprobic on twigs. <bold>Sexual morph</bold>: Asci 50 × 5 µm, clavate.</p> | Saprobic on twigs. Sexual morph: Asci 50 × 5 µm, clavate.
            <sec><title>Asexual morph.</title><p>Conidia 5 µm long.</p></sec>            | Asexual morph: Conidia 5 µm long.
            <p>Description: Conidia 10<sup>3</sup> per mm<sup>2</sup>, 5<sup><xref>12</xref></sup> µm long.</p> | Conidia 10³ per mm², 5 µm long.
            <p>Description: Conidia 5 <inline-formula><alternatives><tex-math>x</tex-math><mml:math><mml:mo>×</mml:mo></mml:math></alternatives></inline-formula> 3 µm.</p> | Conidia 5 × 3 µm.
            <p>Description: Conidia 5 <tex-math>\\begin{document}$$\\times$$\\end{document}</tex-math> 3 µm.</p> | Conidia 5 × 3 µm.
            <p>Description: Conidia 5 µm [@ #Notes*] long.</p>                           | Conidia 5 µm [ @ #Notes* ] long.
            """)
    void keepsTheDescriptionsWords(String paragraphs, String description) {
        assertThat(taxa(jats("<sec><title><italic>Fictomyces albus</italic> Roe</title>" + paragraphs + "</sec>")))
                .singleElement()
                .extracting(Taxon::description)
                .isEqualTo(description + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Cercospora", "Tuber", "Trichothecium", "Cryptostroma"})
    void aGenusMayBeSpelledLikeAStructure(String genus) {
        assertThat(taxa(jats(filled("<p><bold><italic>" + genus + " ficta</italic></bold> Roe</p><p>MACRO</p>"
                        + "<p><bold><italic>Conidia</italic></bold> hyaline (Fig. 2), smooth, 5 µm long.</p>"))))
                .singleElement()
                .extracting(Taxon::description)
                .asString()
                .contains("Pileus", "Conidia");
    }

    @Test
    void aLatinDiagnosisAndTheTypeMayComeBeforeTheDescription() {
        String latin = "Pileus 10–30 mm latus, convexus, brunneus. Sporae 7–9 µm longae, hyalinae, ellipsoideae.";
        Taxon taxon = taxa(jats(filled("<p><italic>Fictomyces albus</italic> sp. nov.</p><p>" + latin
                        + "</p><p>Type: SPECIMEN</p><p>MACRO MICRO</p>")))
                .get(0);
        assertThat(taxon.diagnosis()).isEqualTo(latin + "\n");
        assertThat(taxon.description()).isEqualTo(MACRO + " " + MICRO + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<p><bold><italic>Fictomyces</italic></bold> Roe</p><p>Type species: <italic>F. vetus</italic> Doe.</p>",
                "<p><italic>Fictomyces niger</italic> Doe, Mycologia 1: 2. 1909.</p><p>Specimens examined: SPECIMEN</p>"
            })
    void aPlainHeadingIsNotTakenForASynonymOfAnUndescribedName(String before) {
        assertThat(taxa(jats(filled(before + "<p><italic>Fictomyces albus</italic> Roe</p>"
                        + "<p><italic>Fictomyces ruber</italic> sp. nov. (Fig. 2) is similar.</p><p>MACRO</p>"))))
                .extracting(taxon -> taxon.name().epithet())
                .containsExactly("albus");
    }

    @Test
    void writesOutAnAbbreviatedGenusAndPartsGluedNames() {
        assertThat(
                        taxa(
                                jats(
                                        filled(
                                                "<p>We found <tp:taxon-name><tp:taxon-name-part>Fictomyces</tp:taxon-name-part><tp:taxon-name-part>albus"
                                                        + "</tp:taxon-name-part></tp:taxon-name>there.</p><p><italic>F. albus</italic> Roe, sp. nov.</p><p>MACRO</p>"))))
                .extracting(taxon -> taxon.name().genus())
                .containsExactly("Fictomyces");
    }

    @Test
    void readsGoldenGateWithItsPagesAndBrokenParagraphs() {
        String xml = """
                <document docDate="2021" docType="treatment" ID-DOI="10.5281/zenodo.1" masterDocTitle="New fungi">
                <mods:mods><mods:identifier type="DOI">https://doi.org/10.5555/a.1</mods:identifier></mods:mods>
                <treatment pageId="6" pageNumber="147">
                <subSubSection type="nomenclature"><paragraph><heading>
                <taxonomicName>Fictomyces albus</taxonomicName>
                Roe
                </heading></paragraph></subSubSection>
                <subSubSection type="materials_examined">
                <paragraph>Type:—SPECIMEN</paragraph>
                <paragraph>
                <emphasis italics="true">Pileus</emphasis>
                (8–)
                <quantity>10–30 mm</quantity>
                , convex, brown,
                </paragraph>
                <caption><paragraph>FIGURE 1. Spores, smooth, 5 µm.</paragraph></caption>
                <paragraph pageId="7">smooth. Stipe 20
                <normalizedToken originalValue="×">x</normalizedToken>
                2 mm.</paragraph>
                <paragraph>Notes:—NOTE</paragraph>
                </subSubSection>
                </treatment>
                </document>
                """;
        AnnotatedArticle article = read(filled(xml));
        assertThat(article.publication()).hasToString("Publication[doi=10.5555/a.1, title=New fungi, year=2021]");
        assertThat(taxa(article)).singleElement().satisfies(taxon -> {
            assertThat(taxon.description()).isEqualTo("Pileus (8–)10–30 mm, convex, brown, smooth. Stipe 20 × 2 mm.\n");
            assertThat(taxon.position().page()).isEqualTo(7);
            assertThat(taxon.position().printedPage()).isEqualTo("147");
        });
    }

    private static String filled(String layout) {
        return layout.replace("MACRO", MACRO)
                .replace("MICRO", MICRO)
                .replace("SPECIMEN", SPECIMEN)
                .replace("NOTE", NOTE);
    }
}
