package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private final Path file;

    CsvTest(@TempDir Path folder) {
        file = folder.resolve("t.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,description\n1,\"red, 5 µm\"\n2,white",
                "id;description\r\n1;red, 5 µm\r\n2;white\r\n",
                "id\tdescription\r1\tred, 5 µm\r2\twhite\r",
                "id|description\n1|red, 5 µm\n2|white\n",
                "sep=;\nid;description\n1;red, 5 µm\n2;white\n",
                "Fungi, 2024, by county\n\nID; Description \n1;red, 5 µm\n;\n\n2;white\n;\n",
                "Description,,\nid,DESCRIPTION,\n1,\"red, 5 µm\",\n2,white,\n",
                "id, description\n1, \"red, 5 µm\"\n2, white,,\n",
                "```csv\nid,description\n1,\"red, 5 µm\"\n2,white\n```\n",
                "description\nred, 5 µm\n\nwhite\n"
            })
    void tablesAreReadAsPeopleSaveThem(String content) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16, Charset.forName("windows-1252"))) {
            Files.writeString(file, content, charset);
            assertThat(Tables.texts(file, "description")).containsExactly("red, 5 µm", "white");
        }
    }

    @Test
    void cellsKeepTheirLineBreaksAndQuotes() throws IOException {
        assertThat(texts("id,text\n1,\"a\r\n\r\n\"\"b\"\"\"\n2,5\" wide\n3,\"Big\" cap\n4,\n5,\"\"\n6"))
                .containsExactly("a\r\n\r\n\"b\"", "5\" wide", "\"Big\" cap", "null", "", "null");
    }

    @Test
    void sparksEscapesAreToldFromABackslashBeforeAQuote() throws IOException {
        assertThat(texts("id,text\n1,\"say \\\"hi\\\"\"\n")).containsExactly("say \"hi\"");
        assertThat(texts("text,id\n\"C:\\\",1\n\"\\\"\"a\",2\n")).containsExactly("C:\\", "\\\"a");
    }

    @Test
    void aBadRowIsPlacedAndReadingGoesOn() throws IOException {
        String tooLong = "x".repeat(Limits.ROW_CHARACTERS);
        assertThat(texts("id,text\n1,\"open\n2,b\n3,\"c\"\n4,d,extra\n5," + tooLong + "\n6,\"open\n7,g\n"))
                .containsExactly(
                        "t.csv:2 malformed-row",
                        "b",
                        "c",
                        "t.csv:5 malformed-row",
                        "t.csv:6 row-too-large",
                        "t.csv:7 malformed-row",
                        "g");
    }

    @Test
    void blankAndRepeatedHeadersGetNames() throws IOException {
        Files.writeString(file, ",Text,text,text,,\n0,a,b,c,d,\n");
        try (TableReader reader = TableReader.open(file, "text")) {
            assertThat(reader.schema().names()).containsExactly("column_1", "Text", "text", "text_4", "column_5");
            assertThat(reader.column()).isEqualTo("text");
        }
    }

    @Test
    void aMissingColumnListsThoseThatExist() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> texts("Survey\nid;notes\n1;a, b, c\n"))
                .withMessageContainingAll("no column \"text\"", "id, notes");
    }

    @Test
    void whatIsNoTableIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.read(file.resolveSibling(""), "text"))
                .withMessageContaining("looked for .parquet");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.read(file, "text"))
                .withMessageContaining("no file or folder");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> texts("%PDF-1.7"))
                .withMessageContainingAll("t.csv", "PDF");
        assertThatIllegalArgumentException().isThrownBy(() -> texts("")).withMessageContaining("no header");
    }

    @Test
    void readingResumesAfterARowAndAChangeShowsInTheFingerprint() throws IOException {
        Files.writeString(file, "id,text\n1,\"a\nb\"\n\n2,x,y\n3,c\n");
        try (TableReader reader = TableReader.open(file, "text");
                TableReader same = TableReader.open(file, "text")) {
            reader.resumeAfter(2);
            assertThat(reader.total()).isEqualTo(3);
            assertThat(Tables.rest(reader))
                    .containsExactly(new InputRow.Good(
                            3, "t.csv:6", Row.EMPTY.with("id", "3").with("text", "c")));
            Files.writeString(file, "id,text\n");
            try (TableReader changed = TableReader.open(file, "text")) {
                assertThat(reader.fingerprint()).isEqualTo(same.fingerprint()).isNotEqualTo(changed.fingerprint());
            }
        }
    }

    @Test
    void noCellBecomesAFormula() throws Exception {
        List<String> texts = List.of("=1+1", "@SUM(A1)", "- cap", " +2+2", "\t=1", "'=1", "-3.5", "a;=1", "'tis");
        Tables.write(
                file,
                Schema.of(Column.required("=text", ColumnType.STRING), Column.nullable("n", ColumnType.INT32)),
                texts.stream()
                        .map(text -> Row.EMPTY.with("=text", text).with("n", -1))
                        .toList());
        assertThat(Files.readString(file)).startsWith("\uFEFF'=text,n\r\n'=1+1,-1\r\n");
        assertThat(Tables.duckDb("select #1 from read_csv('" + file + "', delim = ',', quote = '\"')"))
                .containsExactly("'=1+1", "'@SUM(A1)", "'- cap", "' +2+2", "'\t=1", "''=1", "-3.5", "a;=1", "'tis");
        assertThat(Tables.texts(file, "=text")).isEqualTo(texts);
    }

    private List<String> texts(String content) throws IOException {
        return Tables.texts(Files.writeString(file, content), "text");
    }
}
