package org.taxabatch.article.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.taxabatch.article.xml.XmlArticles.jats;
import static org.taxabatch.article.xml.XmlArticles.read;
import static org.taxabatch.article.xml.XmlArticles.taxa;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.AnnotatedArticle.Warning;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Taxon;

class XmlFormatTest {
    private static final Path SAMPLE = Path.of("samples/articles/two-new-fungi.xml");
    private static final String TREATMENT =
            "<p><italic>Fictomyces albus</italic> sp. nov.</p><p>Description: Spores %s long.</p>";

    @Test
    void readsTheSample() throws IOException {
        AnnotatedArticle article = read(Files.readAllBytes(SAMPLE));
        assertThat(article.warnings()).isEmpty();
        assertThat(article.publication())
                .isEqualTo(new Publication(
                        "10.5555/taxabatch.sample.xml", "Two new species of the invented genus Exemplomyces", 2026));
        List<Taxon> taxa = taxa(article);
        assertThat(taxa).extracting(taxon -> taxon.name().epithet()).containsExactly("ravus", "palustris");
        assertThat(taxa.get(0).description())
                .contains("(6–)6.5–8 × 4–5 µm")
                .endsWith("present.\n")
                .doesNotContain("Bars");
        assertThat(taxa.get(0).diagnosis()).startsWith("Differs from");
        assertThat(taxa.get(1).description()).startsWith("Pileus").endsWith("thin-walled.\n");
    }

    @Test
    void readsNoDtdAndNoEntityOfTheFilesOwn(@TempDir Path folder) throws IOException {
        Path dtd = Files.writeString(folder.resolve("a.dtd"), "<!ENTITY fromDtd 'DTD'>");
        Path other = Files.writeString(folder.resolve("other.txt"), "OUTSIDE");
        AnnotatedArticle article = read("<!DOCTYPE article SYSTEM '" + dtd.toUri()
                + "' [<!-- it's --><!ENTITY other SYSTEM '" + other.toUri() + "'><!ENTITY own ']>'>]>"
                + jats(TREATMENT.formatted("5&own;6 &mgr;m &other; &fromDtd; <![CDATA[<&mu;]]>")));
        assertThat(taxa(article).get(0).description()).isEqualTo("Spores 5\ufffd6 μm \ufffd \ufffd <&mu; long.\n");
        assertThat(article.warnings())
                .singleElement()
                .extracting(Warning::detail)
                .asString()
                .contains("&fromDtd; &other; &own;");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16, UTF-16, 0",
        "UTF-16LE, UTF-8, 0",
        "windows-1252, ISO-8859-1, 0",
        "UTF-8, ISO-8859-1, 0",
        "MacRoman, macintosh, 0",
        "MacRoman, UTF-8, 1",
        "windows-1252, no-such, 1"
    })
    void readsTheEncodingThatTheFileIsIn(String actual, String declared, int warnings) {
        String xml = "<?xml version='1.0' encoding='" + declared + "'?>" + jats(TREATMENT.formatted("5–6 µm"));
        AnnotatedArticle article = read(xml.getBytes(Charset.forName(actual)));
        assertThat(taxa(article).get(0).description()).isEqualTo("Spores 5–6 µm long.\n");
        assertThat(article.warnings()).hasSize(warnings);
    }

    @Test
    void severalArticlesInOneFileGetNoneOfTheirDois() {
        String article =
                "<article><front><article-meta><article-id pub-id-type='doi'>10.5555/%s</article-id></article-meta></front>"
                        + "<body>" + TREATMENT + "</body></article>";
        AnnotatedArticle both = read("<pmc-articleset>" + article.formatted("a", "5 µm")
                + article.formatted("b", "6 µm") + "</pmc-articleset>");
        assertThat(taxa(both)).hasSize(2);
        assertThat(both.publication()).isEqualTo(Publication.UNKNOWN);
        assertThat(both.warnings()).extracting(Warning::cause).containsExactly("several-articles");
    }

    @Test
    void aTreatmentThatIsWrittenTwiceIsReadOnce() {
        String treatment =
                "<?xml version='1.0'?><tp:taxon-treatment><tp:nomenclature>Fictomyces albus</tp:nomenclature>"
                        + "<tp:treatment-sec><p>Description: Spores 5 µm long.</p></tp:treatment-sec></tp:taxon-treatment>";
        assertThat(taxa(treatment + treatment)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <archive><core/></archive>                              | not-an-article | <archive>
            <!DOCTYPE html><html><p>Log in<br></html>               | not-an-article | web page
            <article><front><abstract><p>A</p></abstract></front></article> | no-text | PDF
            <article><body><p>Cut sh                                | bad-xml        | line 1
            """)
    void saysWhyAFileCannotBeRead(String xml, String cause, String words) {
        assertRefused(xml, cause, words);
    }

    @Test
    void refusesWhatIsPastALimit() {
        int depth = XmlParser.MAX_DEPTH - 3;
        assertThat(taxa(jats("<sec>".repeat(depth - 1) + TREATMENT.formatted("5 µm") + "</sec>".repeat(depth - 1))))
                .hasSize(1);
        assertRefused(jats("<sec>".repeat(depth + 2)), "past-limit", "deep");
        assertRefused(jats("<p/>".repeat(XmlParser.MAX_ELEMENTS)), "past-limit", "elements");
        ReadingOptions late = new ReadingOptions(Classifier::bundled, null, new Deadline(Duration.ZERO));
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> new XmlFormat().read(jats("<p>A</p>").getBytes(UTF_8), late))
                .withMessageContaining("seconds");
    }

    /** Moves, doubles and drops whole tags and pieces of text, and spoils bytes. -Dtaxabatch.fuzz sets the rounds. */
    @Test
    void aDamagedArticleIsReadOrRefused() throws IOException {
        List<String> sound = List.of(Files.readString(SAMPLE).split("(?=<)|(?<=[>.])", -1));
        List<String> strangers = List.of(
                "<title/>",
                "<p/>",
                "<break/>",
                "<sup>1</sup>",
                "<treatment pageId='x'/>",
                "&x;",
                "&#0;",
                "Notes: ",
                "*]",
                "🍄",
                "<tp:taxon-treatment><tp:nomenclature/></tp:taxon-treatment>",
                "<alternatives/>",
                "<p>A. </p>",
                "<p>(</p>",
                "<!--");
        Random random = new Random(17);
        int read = 0;
        int rounds = Integer.getInteger("taxabatch.fuzz", 300);
        for (int round = 0; round < rounds; round++) {
            List<String> pieces = new ArrayList<>(sound);
            for (int change = random.nextInt(12); change >= 0; change--) {
                int at = 10 + random.nextInt(pieces.size() - 10);
                String other = sound.get(random.nextInt(sound.size()));
                if (random.nextBoolean()) {
                    pieces.add(at, strangers.get(random.nextInt(strangers.size())));
                } else if (random.nextInt(20) == 0 || !(pieces.get(at) + other).contains("<")) {
                    pieces.set(at, other.repeat(random.nextInt(3)));
                }
            }
            byte[] bytes = String.join("", pieces).getBytes(UTF_8);
            if (round % 5 == 0) {
                bytes[100 + random.nextInt(bytes.length - 100)] = (byte) random.nextInt();
            }
            try {
                assertThat(taxa(read(bytes)))
                        .allMatch(taxon -> !taxon.nomenclature().isBlank());
                read++;
            } catch (BadInputException e) {
                assertThat(e.code()).isIn("bad-xml", "no-text", "not-an-article");
            }
        }
        assertThat(read).isBetween(rounds / 4, rounds - 1);
    }

    private static void assertRefused(String xml, String cause, String words) {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> read(xml))
                .withMessageContaining(words)
                .extracting(BadInputException::code)
                .isEqualTo(cause);
    }
}
