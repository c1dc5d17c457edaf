package org.taxabatch.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.Correction;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.table.Column;
import org.taxabatch.table.ColumnType;
import org.taxabatch.table.InputRow;
import org.taxabatch.table.Row;
import org.taxabatch.table.Schema;
import org.taxabatch.table.StagedTable;
import org.taxabatch.table.TableFormat;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Translation;
import org.taxabatch.term.MarkedDescription;

class LayoutsTest {
    private static final MarkedDescription AGARIC = MarkedDescription.of(
            "Pileus {pileus/color=pale reddish brown when young}, {pileus/surface=zorky}.\nSpores {spores/dimensions=7–9 × 5 µm},"
                    + " {spores/reaction=not amyloid}. Wumps {wumps/color=red}.");
    private static final Taxon TAXON = new Taxon(
            "taxon_1",
            "Fictomyces albus var. minor Roe, var. nov.",
            AGARIC.text(),
            null,
            new Name("Fictomyces", "albus var. minor", "variety", "Roe"),
            new Source("a.pdf", null, null, new Publication("10.1000/x", "Dune fungi", 2021)),
            new Position(3, 1, 2, "147"),
            List.of());
    private static final JudgedTranslation JUDGED = JudgedTranslation.of(
            AGARIC.text(),
            new Translation(
                    AGARIC.features(),
                    Status.OK,
                    null,
                    List.of(),
                    new Recipe("small", "", null, ""),
                    Sha256.hex(AGARIC.text())));
    private static final JudgedTranslation ACCEPTED = new JudgedTranslation(
            JUDGED.translation(),
            JUDGED.validation(),
            new Correction(
                    Correction.Kind.ACCEPTED,
                    AGARIC.features().toJson(),
                    List.of(),
                    "operator",
                    "2026-01-02T03:04:05Z",
                    Sha256.hex(AGARIC.text())));
    private static final Schema INPUT = Schema.of(
            Column.nullable("name", ColumnType.STRING),
            Column.nullable("status", ColumnType.STRING),
            Column.nullable("text", ColumnType.STRING));
    private static final InputRow.Good INPUT_ROW = new InputRow.Good(
            7, "in.csv:8", new Row(Map.of("name", "F. albus", "status", "rare", "text", AGARIC.text())));

    private final List<String> counted = new ArrayList<>();

    @Test
    void aTraitsRowHoldsItsTermsItsCharactersAndItsArticle() {
        List<Row> rows = rows("traits", JUDGED);

        assertThat(rows.get(0).values())
                .containsAllEntriesOf(Map.of(
                        "term",
                        "pileus",
                        "term_id",
                        "FAO:0000009",
                        "state",
                        "brown",
                        "state_id",
                        "PATO:0000952",
                        "condition",
                        "when young",
                        "character",
                        "pileus_color",
                        "negated",
                        false,
                        "corrected",
                        false))
                .containsAllEntriesOf(
                        Map.of("doi", "10.1000/x", "title", "Dune fungi", "year", 2021, "page_number", 2));
        assertThat(rows.get(2).values())
                .containsAllEntriesOf(Map.of(
                        "term",
                        "basidiospore",
                        "axis1_high_um",
                        9.0,
                        "character",
                        "basidiospore_length basidiospore_width"));
        assertThat(rows.get(3).values()).containsAllEntriesOf(Map.of("state", "amyloid", "negated", true));
        assertThat(counted).containsExactly("unmapped states/surface: zorky", "unmapped structures/wumps");
    }

    @Test
    void aMatrixRowHoldsWhatIsStatedAndNullForTheRest() {
        Row row = rows("matrix", JUDGED).get(0);

        assertThat(row.values())
                .containsAllEntriesOf(Map.of(
                        "basidiospore_length_low_um",
                        7.0,
                        "basidiospore_width_high_um",
                        5.0,
                        "basidiospore_amyloid",
                        false,
                        "pileus_color",
                        List.of("brown"),
                        "status",
                        "ok"));
        assertThat(row.get("clamp_connection_present")).isNull();
        assertThat(layout("matrix").schema().names()).contains("clamp_connection_present", "ascospore_septa_low");
    }

    @Test
    void anUntranslatedTaxonKeepsItsRowInTheMatrix() {
        assertThat(layout("matrix").rows(TAXON, Optional.empty(), Counts.IGNORED))
                .singleElement()
                .satisfies(row -> assertThat(row.get("status")).isNull());
    }

    @Test
    void everyLayoutSaysThatARowIsAPersons() {
        for (String name : Layouts.names()) {
            assertThat(layout(name).schema().names()).contains("corrected");
            assertThat(rows(name, ACCEPTED)).isNotEmpty().allMatch(row -> Boolean.TRUE.equals(row.get("corrected")));
        }
        assertThat(rows("taxa", ACCEPTED).get(0).values())
                .containsAllEntriesOf(Map.of("correction", "accepted", "corrected_by", "operator"));
    }

    @Test
    void trainingHoldsOnlyWhatAPersonHasReviewed() {
        assertThat(rows("training", JUDGED)).isEmpty();
        assertThat(counted).containsExactly("left out/not-reviewed");
        assertThat(rows("training", ACCEPTED).get(0).text("messages"))
                .startsWith("[{\"role\":\"user\"")
                .contains("Wumps red.\"},{\"role\":\"assistant\",\"content\":\"{\\\"pileus\\\":");
    }

    @Test
    void anInputsColumnsPassThroughAndKeepTheirNames() {
        InputLayout matrix = new InputLayout(layout("matrix"), ResultColumns.USUAL, INPUT, "text");
        InputLayout traits = new InputLayout(layout("traits"), ResultColumns.USUAL, INPUT, "text");

        assertThat(matrix.schema().names())
                .startsWith("name", "status", "text", "features_json_status")
                .doesNotContain("_id", "corrected");
        assertThat(matrix.notices()).singleElement().asString().contains("features_json_status");
        assertThat(matrix.rows(INPUT_ROW, AGARIC.text(), JUDGED, Counts.IGNORED)
                        .get(0)
                        .values())
                .containsAllEntriesOf(
                        Map.of("status", "rare", "features_json_status", "ok", "basidiospore_length_high_um", 9.0));
        assertThat(traits.schema().names()).startsWith("name", "status", "row_number", "structure");
        assertThat(traits.rows(INPUT_ROW, AGARIC.text(), JUDGED, Counts.IGNORED))
                .hasSize(5)
                .allSatisfy(row ->
                        assertThat(row.values()).containsAllEntriesOf(Map.of("name", "F. albus", "row_number", 7L)));
        assertThatThrownBy(() -> new InputLayout(layout("training"), ResultColumns.USUAL, INPUT, "text"))
                .hasMessageContaining("Export it from a store");
    }

    @Test
    void anArchiveHoldsTheTaxonItsTextAndEachFactWithItsWordsAndSource(@TempDir Path folder) throws IOException {
        Path archive = archive(folder.resolve("all.zip"), "taxa");

        assertThat(entry(archive, "taxon.txt").get(1))
                .startsWith("taxon_1\tFictomyces albus var. minor Roe\tRoe\tFictomyces\talbus\tminor\tvariety\t");
        assertThat(entry(archive, "description.txt"))
                .hasSize(2)
                .last()
                .asString()
                .contains(AGARIC.text().replace('\n', ' '));
        assertThat(entry(archive, "measurementorfact.txt"))
                .hasSize(6)
                .anySatisfy(
                        line -> assertThat(line)
                                .contains("\tbasidiospore dimensions\tspores dimensions\t7-9 x 5\tµm\t")
                                .endsWith(
                                        "“7–9 × 5 µm” (characters 52-62). Source: Dune fungi, 2021, p. 147, https://doi.org/10.1000/x"))
                .anySatisfy(line -> assertThat(line).contains("\tnot amyloid\t"));
        assertThat(entry(archive(folder.resolve("cells.zip"), "matrix"), "measurementorfact.txt"))
                .anySatisfy(line -> assertThat(line).contains("\tbasidiospore amyloid\tspores reaction\tfalse\t"));
        assertThat(archive(folder.resolve("again/all.zip"), "taxa")).hasSameBinaryContentAs(archive);
    }

    @Test
    void aUsersCharactersReplaceOursUnlessTheyTakeATaxonsColumn(@TempDir Path folder) throws IOException {
        Path terms = Files.writeString(folder.resolve("terms.txt"), "[structures]\nwump\n");
        Path characters = Files.writeString(folder.resolve("characters.txt"), "[wump]\nwump_color = color\n");
        LayoutOptions options = new LayoutOptions(ResultColumns.USUAL, terms, characters);
        Layout matrix = Layouts.named("matrix", options);

        assertThat(matrix.schema().names()).endsWith("corrected", "wump_color");
        assertThat(matrix.rows(TAXON, Optional.of(JUDGED), Counts.IGNORED)
                        .get(0)
                        .get("wump_color"))
                .isEqualTo(List.of("red"));
        assertThat(matrix.version()).isNotEqualTo(layout("matrix").version());

        Files.writeString(characters, "[wump]\nyear = color\n");
        assertThatThrownBy(() -> Layouts.named("matrix", options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Rename it");
    }

    private static Layout layout(String name) {
        return Layouts.named(name, LayoutOptions.USUAL);
    }

    private List<Row> rows(String layout, JudgedTranslation judged) {
        return layout(layout).rows(TAXON, Optional.of(judged), (group, label) -> counted.add(group + "/" + label));
    }

    private static Path archive(Path file, String name) throws IOException {
        Layout layout = Layouts.forFormat(TableFormat.DWCA, name, LayoutOptions.USUAL);
        try (StagedTable table = StagedTable.open(file, TableFormat.of(file), layout.schema(), "job", null)) {
            table.append(layout.rows(TAXON, Optional.of(JUDGED), Counts.IGNORED));
            table.publish();
        }
        return file;
    }

    private static List<String> entry(Path archive, String name) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8)
                    .lines()
                    .toList();
        }
    }
}
