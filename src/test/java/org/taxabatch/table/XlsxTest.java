package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.error.BadInputException;

class XlsxTest {
    private static final Schema TEXT = Schema.of(Column.nullable("text", ColumnType.STRING));

    private final Path file;

    XlsxTest(@TempDir Path folder) {
        file = folder.resolve("table.xlsx");
    }

    @Test
    void textStaysText() throws IOException {
        List<String> texts = List.of("=1+1", "3-4", "007", "1E5", "a\fb\r\nc", "_x0041_", "<b>&µ𝛼");
        Tables.write(
                file,
                TEXT,
                texts.stream().map(text -> Row.EMPTY.with("text", text)).toList());

        assertThat(Tables.texts(file, "text")).isEqualTo(texts);
        assertThat(sheet(1)).doesNotContain("<f>", "<v>").contains("<t>=1+1</t>");
    }

    @Test
    void numbersAndTruthsKeepTheirTypesUnlessExcelWouldRoundThem() throws IOException {
        Schema schema = Schema.of(
                Column.nullable("size", ColumnType.DOUBLE),
                Column.nullable("id", ColumnType.INT64),
                Column.nullable("amyloid", ColumnType.BOOLEAN),
                Column.nullable("colors", ColumnType.STRING_LIST));
        Tables.write(
                file,
                schema,
                List.of(new Row(
                        Map.of("size", 7.5, "id", 1234567890123456789L, "amyloid", false, "colors", List.of("red")))));

        assertThat(sheet(1)).contains("t=\"n\"><v>7.5</v>", "<t>1234567890123456789</t>", "t=\"b\"><v>0</v>");
        assertThat(Tables.texts(file, "colors")).containsExactly("[\"red\"]");
    }

    @Test
    void aCellThatIsTooLongIsCutWithAMarkAndAWarning() throws IOException {
        try (StagedTable table = StagedTable.open(file, TableFormat.XLSX, TEXT, "job", null)) {
            table.append(List.of(Row.EMPTY.with("text", "a".repeat(40_000))));
            assertThat(table.publish()).singleElement().asString().contains("32,767", "1 of them");
        }
        assertThat(Tables.texts(file, "text").get(0)).hasSize(32_767).endsWith("[cut: too long for a cell]");
    }

    @Test
    void rowsBeyondASheetGoOnTheNextAndAreReadBack() throws IOException {
        XlsxEncoder encoder = new XlsxEncoder(TEXT.parquet().getFields(), 151);
        List<String> texts =
                IntStream.range(0, 320).mapToObj(number -> "row " + number).toList();
        Path staged = file.resolveSibling("staged");
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(staged))) {
            for (String text : texts) {
                encoder.write(Row.EMPTY.with("text", text), out);
            }
        }
        encoder.pack(staged, texts.size(), file);

        assertThat(sheet(3)).contains("row 300").doesNotContain("row 299");
        assertThat(Tables.texts(file, "text")).isEqualTo(texts);
        try (TableReader reader = TableReader.open(file, "text")) {
            reader.resumeAfter(298);
            assertThat(Tables.rest(reader)).map(reader::text).isEqualTo(texts.subList(298, 320));
        }
    }

    @Test
    void aScientistsWorkbookIsReadBelowItsTitleWithCellsAsTheyShow() throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", null)) {
            book.newWorksheet("Notes").value(0, 0, "Collected in the dunes");
            Worksheet sheet = book.newWorksheet("Taxa");
            sheet.value(0, 0, "Description");
            sheet.value(2, 0, "No");
            sheet.value(2, 1, "Description");
            sheet.value(2, 2, "Found");
            sheet.value(3, 0, 12);
            sheet.value(3, 1, "Pileus red.");
            sheet.value(3, 2, LocalDate.of(2021, 3, 4));
            sheet.style(3, 2).format("dd/mm/yyyy").set();
            sheet.value(5, 0, 0.1 + 0.2);
            sheet.value(5, 3, "no header");
        }
        assertThat(Tables.read(file, "description"))
                .map(row -> (InputRow.Good) row)
                .map(row -> row.place() + " " + row.row().values())
                .containsExactly(
                        "table.xlsx:Taxa:4 {No=12, Description=Pileus red., Found=2021-03-04, column_4=null}",
                        "table.xlsx:Taxa:6 {No=0.3, Description=null, Found=null, column_4=no header}");
        assertThatThrownBy(() -> TableReader.open(file, "text")).hasMessageContaining("has no column \"text\"");
    }

    @Test
    void aDamagedWorkbookIsRefusedWithTheWayOut() throws IOException {
        byte[] whole = Files.readAllBytes(Tables.write(file, TEXT, List.of(Row.EMPTY.with("text", "a"))));
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));

        assertThatThrownBy(() -> TableReader.open(file, "text"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Save it again");
    }

    @Test
    void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte < 65; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> TableReader.open(file, "text"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("64 MB");
    }

    private String sheet(int number) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return new String(
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet" + number + ".xml"))
                            .readAllBytes(),
                    UTF_8);
        }
    }
}
