package org.taxabatch.extract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

/** The figures of docs/extraction.md. */
class CorpusTest {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final List<AnnotatedDocument> CORPUS = new ArrayList<>();
    private static final Map<String, Taxon> TAXA = new HashMap<>();
    private static final List<Problem> PROBLEMS = new ArrayList<>();

    @BeforeAll
    static void extractTheCorpus() throws IOException {
        CORPUS.addAll(Documents.corpus());
        for (AnnotatedDocument document : CORPUS) {
            Extraction found = new TaxonExtractor().extract(document);
            found.taxa()
                    .forEach(taxon ->
                            TAXA.put(document.name() + ":" + taxon.position().line(), taxon));
            PROBLEMS.addAll(found.problems());
        }
    }

    @Test
    void findsSkolsTaxaAtTheirLinesWithAtLeastTheirDescriptions() throws IOException {
        List<String> differing = new ArrayList<>();
        List<String> reference = Files.readAllLines(Documents.SHARED.resolve("reference/taxa.jsonl"));
        for (String line : reference) {
            JsonObject expected = object(line);
            String place = expected.getString("file") + ":" + expected.getInt("line");
            Taxon taxon = TAXA.get(place);
            String description = StrayCaptions.without(expected.getString("description"), caption -> {});
            if (taxon == null || !holds(taxon.description(), description)) {
                differing.add(place);
            }
        }
        assertThat(reference).hasSize(1178);
        assertThat(differing)
                .containsExactlyInAnyOrder(
                        // SKOL adds the descriptions of the two species headed, without the label, on lines 8497 and
                        // 8530.
                        "Mycotaxon/Vol054/n1.txt.ann:8430",
                        // SKOL adds the form whose heading, on line 14394, is labelled as a description.
                        "Mycotaxon/Vol055/n1.txt.ann:14347",
                        // SKOL gives the English description to the synonym or synanamorph that follows the Latin.
                        "Persoonia/Vol016/n3.txt.ann:3082",
                        "Persoonia/Vol016/n3.txt.ann:3505",
                        "Persoonia/Vol016/n3.txt.ann:3664",
                        "Persoonia/Vol017/n2.txt.ann:1734",
                        "Persoonia/Vol017/n2.txt.ann:4898",
                        // SKOL misses the unclosed name on line 13433, and starts at one of its synonyms.
                        "Mycotaxon/Vol056/n1.txt.ann:13452",
                        // SKOL adds the description of the next species, headed without the label on line 4213.
                        "Persoonia/Vol016/n3.txt.ann:4180");
        assertThat(TAXA)
                .containsKeys(
                        "Mycotaxon/Vol054/n1.txt.ann:8497",
                        "Mycotaxon/Vol054/n1.txt.ann:8530",
                        "Mycotaxon/Vol056/n1.txt.ann:13433",
                        "Persoonia/Vol016/n3.txt.ann:4213");
    }

    @Test
    void attachesAtLeast97PercentOfDescriptionsAndReportsTheRest() {
        List<String> reported = PROBLEMS.stream()
                .filter(problem -> problem.cause().equals("no-owner"))
                .map(Problem::item)
                .toList();
        int all = 0;
        int attached = 0;
        for (AnnotatedDocument document : CORPUS) {
            String kept = TAXA.values().stream()
                    .filter(taxon -> document.source().equals(taxon.source()))
                    .map(Taxon::description)
                    .collect(joining());
            for (Paragraph paragraph :
                    AnnotationParser.parse(AnnotationParser.canonical(document.text()), new Problems(""))) {
                String place = document.name() + ":" + paragraph.line();
                if (paragraph.role() == ParagraphRole.DESCRIPTION) {
                    all++;
                    if (!reported.contains(place)) {
                        String text = StrayCaptions.without(paragraph.withoutPageBreaks(), caption -> {});
                        assertThat(kept.contains(text)).as(place).isTrue();
                        attached++;
                    }
                }
            }
        }
        assertThat(all).isGreaterThanOrEqualTo(4081);
        assertThat((double) attached / all).isGreaterThan(0.97);
    }

    @Test
    void nearlyEveryTaxonHasAParsedNameAndAPrintedPage() {
        assertThat(TAXA.values())
                .filteredOn(taxon -> taxon.name().rank() == null)
                .hasSizeLessThan(TAXA.size() / 50);
        assertThat(TAXA.values())
                .filteredOn(taxon -> taxon.position().printedPage() == null)
                .hasSizeLessThan(TAXA.size() / 50);
    }

    @Test
    void flagsFaultyTreatmentsAndNoCleanOne() throws IOException {
        JsonObject file = object(Files.readString(Documents.SHARED.resolve("reference/faulty-treatments.json")));
        assertThat(file.getJsonArray("poster_children").getValuesAs(JsonObject.class))
                .hasSize(11)
                .allSatisfy(clean ->
                        assertThat(Flags.of(clean.getString("description"))).isEmpty());
        List<JsonObject> faulty = file.getJsonArray("pathologies").getValuesAs(JsonObject.class);
        for (JsonObject treatment : faulty) {
            String expected = treatment.getJsonArray("expected_flags").toString();
            assertThat(Flags.of(treatment.getString("description")).contains("cut-short"))
                    .as(treatment.getString("id"))
                    .isEqualTo(expected.contains("tail_clip") || expected.contains("mid_sentence"));
        }
        // 6, 7 and 18 are SKOL's known false alarms. 22, two species' fragments, is only flagged as cut short.
        assertThat(IntStream.range(0, faulty.size())
                        .filter(i ->
                                Flags.of(faulty.get(i).getString("description")).contains("merged")))
                .containsExactly(1, 3, 4, 5, 10, 15, 16, 26);
    }

    private static boolean holds(String description, String expected) {
        String words = words(description);
        int at = 0;
        for (String paragraph : expected.split("\n\n", -1)) {
            at = at < 0 ? at : words.indexOf(words(paragraph), at);
        }
        return at >= 0;
    }

    private static String words(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).strip().replaceAll("\\s+", " ");
    }

    private static JsonObject object(String json) {
        try (JsonReader reader = JSON.createReader(new StringReader(json))) {
            return reader.readObject();
        }
    }
}
