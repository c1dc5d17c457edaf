package org.taxabatch.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogTest {
    private static final String EXPORT = "<step id='a' parent='export' jsl-name='steps'";

    @TempDir
    Path folder;

    @Test
    void theIndexNamesEveryBuiltInJob() {
        assertThat(catalog().builtIn().stream().map(job -> job.name() + ".xml"))
                .containsExactlyInAnyOrder(Path.of("batch-jobs")
                        .toFile()
                        .list((in, name) -> name.endsWith(".xml") && !name.equals("steps.xml")));
    }

    @Test
    void aJobsParametersAreThoseThatItsStepsName() throws IOException {
        Files.copy(Path.of("samples/jobs/two-tables.xml"), folder.resolve("two-tables.xml"));
        JobPlan job = catalog().find("two-tables").orElseThrow();

        assertThat(job.definition().parameters().stream()
                        .filter(Parameter::required)
                        .map(Parameter::name))
                .containsExactly("taxa", "traits");
        assertThat(job.definition().parameter("layout")).isEmpty();
        assertThat(job.definition().parameter("traits").orElseThrow().description())
                .contains("each value");
        assertThat(job.steps().get(1).values(job.definition().check(Map.of("taxa", "a.csv", "traits", "b.csv"))))
                .contains(
                        Map.entry("output", "b.csv"),
                        Map.entry("layout", "traits"),
                        Map.entry("store", "embedded:taxa"));
    }

    @Test
    void aFileMayGiveADefaultAndFeedOneStepsOutputToTheNext() throws IOException {
        write(
                "chain",
                EXPORT + " next='b'>" + property("output", "#{jobParameters['table']}?:taxa.csv;") + "</step>\n"
                        + "<step id='b' parent='translate-rows' jsl-name='steps'>"
                        + property("input", "#{jobParameters['table']}") + "</step>");
        Parameter table = catalog()
                .find("chain")
                .orElseThrow()
                .definition()
                .parameter("table")
                .orElseThrow();

        assertThat(table.kind()).isEqualTo(Parameter.Kind.OUTPUT);
        assertThat(table.defaultValue()).isEqualTo("taxa.csv");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(EXPORT + "></stop>", "well-formed"),
                Arguments.of("<step id='a' parent='exprot' jsl-name='steps'/>", "The steps are: extract"),
                Arguments.of("<step id='a' parent='reported' jsl-name='steps'/>", "no step \"reported\""),
                Arguments.of("<step id='a' parent='export'/>", "jsl-name=\"steps\""),
                Arguments.of(EXPORT + " next='b'/>", "cannot lead to \"b\""),
                Arguments.of(EXPORT + "/><step id='b' parent='export' jsl-name='steps'/>", "must be \"b\""),
                Arguments.of(EXPORT + " next='a'/>" + EXPORT + "/>", "used twice"),
                Arguments.of(EXPORT + "><batchlet><script type='groovy'/></batchlet></step>", "cannot hold <batchlet>"),
                Arguments.of(EXPORT + ">" + property("ouput", "a.csv") + "</step>", "no input \"ouput\""),
                Arguments.of(EXPORT + ">" + property("run", "another") + "</step>", "no input \"run\""),
                Arguments.of(EXPORT + ">" + property("layout", "wide") + "</step>", "taxa, traits"),
                Arguments.of(EXPORT + ">" + property("output", "") + "</step>", "cannot do without"),
                Arguments.of(
                        EXPORT + ">" + property("output", "#{jobParameters['o']}?:;") + "</step>", "cannot do without"),
                Arguments.of(
                        EXPORT + ">" + property("output", "#{systemProperties['user.home']}") + "</step>",
                        "plain text"),
                Arguments.of(
                        EXPORT + ">" + property("output", "#{jobParameters['a']}#{jobParameters['b']}") + "</step>",
                        "plain text"),
                Arguments.of(EXPORT + ">" + property("output", "#{jobParameters['_run']}") + "</step>", "plain text"),
                Arguments.of("<step id='a' parent='reconcile' jsl-name='steps'/>", "right after a step \"extract\""),
                Arguments.of(
                        "<step id='a' parent='extract' jsl-name='steps' next='b'>" + property("source", "other")
                                + "</step><step id='b' parent='reconcile' jsl-name='steps'/>",
                        "the same inputs"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyFileIsNamedWithItsLineAndHidesNoOtherJob(String steps, String cause) throws IOException {
        write("bad", steps);
        write("good", EXPORT + "/>");

        assertThat(catalog().whyNot("bad"))
                .startsWith(folder.resolve("bad.xml") + ", line 2: ")
                .contains(cause);
        assertThat(catalog().list().faults()).hasSize(1);
        assertThat(catalog().find("good")).isPresent();
    }

    @Test
    void aDoctypeIsRefusedUnread() throws IOException {
        Files.writeString(folder.resolve("bad.xml"), "<!DOCTYPE job SYSTEM 'absent.dtd'>\n<job/>");

        assertThat(catalog().whyNot("bad")).contains("line 1", "DOCTYPE");
    }

    @Test
    void aCopyTakesNoNameFromItsOriginalOrFromABuiltInJob() throws IOException {
        write("mine", EXPORT + "/>");
        Files.copy(folder.resolve("mine.xml"), folder.resolve("copy.xml"));
        write("export-taxa", EXPORT + "/>");

        assertThat(catalog().list().faults().stream().map(Catalog.Fault::name)).containsExactly("copy", "export-taxa");
        assertThat(catalog().whyNot("copy")).contains("a job \"mine\" already");
    }

    @Test
    void aDamagedFileIsAJobOrAFaultAndNeverACrash() throws IOException {
        byte[] whole = Files.readAllBytes(Path.of("batch-jobs/taxa-pipeline.xml"));
        Catalog catalog = catalog();
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            String text = new String(whole, UTF_8).replace("taxa-pipeline", "mine");
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 4 : 90));
            Files.writeString(folder.resolve("mine.xml"), text.substring(0, from) + text.substring(to));

            Catalog.Listing listing = catalog.list();
            assertThat(listing.jobs().size() + listing.faults().size())
                    .isEqualTo(catalog.builtIn().size() + 1);
        }
    }

    @Test
    void aRunIsTheSameWhateverTheDefaultsThatItSpellsOutAndItsBatchSize() {
        JobDefinition job = catalog().find("translate-file").orElseThrow().definition();

        assertThat(job.shaping(Map.of("input", "a", "batchSize", "2")))
                .isEqualTo(job.shaping(Map.of("input", "a", "layout", "taxa")))
                .isNotEqualTo(job.shaping(Map.of("input", "a", "layout", "traits")));
    }

    @ParameterizedTest
    @CsvSource({
        "1, documents, 1 document",
        "2, documents, 2 documents",
        "1, taxa, 1 taxon",
        "1, rows from other sources, 1 row from other sources",
        "3, passedOver, 3 passed over"
    })
    void oneOfAThingIsSingular(int count, String name, String text) {
        assertThat(Plurals.counted(count, name)).isEqualTo(text);
    }

    private Catalog catalog() {
        return new Catalog(folder, Map.of("layout", List.of("taxa", "traits")));
    }

    private void write(String name, String steps) throws IOException {
        Files.writeString(
                folder.resolve(name + ".xml"),
                "<job id='" + name + "' parent='steps' xmlns='https://jakarta.ee/xml/ns/jakartaee' version='2.0'>\n"
                        + steps + "\n</job>");
    }

    private static String property(String name, String value) {
        return "<properties><property name='" + name + "' value=\"" + value + "\"/></properties>";
    }
}
