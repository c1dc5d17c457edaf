package org.taxabatch.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static final String TYPED = """
            {"text":"a","n":1,"x":1,"ok":true,"tags":["t"],"source":{"url":null},"mixed":"1","json":"{\\"a\\":1}"}
            {"text":null,"n":9007199254740993,"x":0.10,"ok":null,"tags":[],"source":{},"mixed":{"b":[1]},"json":null}
            """;

    private final Path file;

    JsonTest(@TempDir Path folder) {
        file = folder.resolve("t.json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"text\":\"a]\\\"\"}\n{\"text\":\"NaN\"}",
                "\uFEFF\r\n{\"Text\":\"a]\\\"\",\"n\":NaN}\r\n\r\n{\"Text\":\"NaN\"}\r\n",
                "[{\"text\":\"a]\\\"\"},{\"text\":\"NaN\"}]",
                " [\n {\n  \"text\": \"a]\\\"\"\n },\n {\"text\": \"NaN\", \"n\": [1, 2]},\n]\n",
                "{\n \"text\": \"a]\\\"\"\n}\n{\n \"text\": \"NaN\"\n}\n"
            })
    void linesArraysAndIndentedObjectsAreRead(String content) throws IOException {
        assertThat(texts(content)).containsExactly("a]\"", "NaN");
        assertThat(Tables.texts(Files.move(file, file.resolveSibling("t.txt")), "text"))
                .hasSize(2);
    }

    @Test
    void remarksTrailingCommasAndPythonsNumbersAreTolerated() throws IOException {
        assertThat(texts("// export\n{\"text\":\"a\",\"n\":-Infinity},\n{\"text\":NaN},\n?"))
                .containsExactly("a", "null", "t.json:4 malformed-row");
        assertThat(texts("```json\n[\n{\"text\":\"a\"}\n]\n```\n")).containsExactly("a");
    }

    @Test
    void valuesPassThroughAsWritten() throws IOException {
        assertThat(Tables.copy(Files.writeString(file, TYPED), "text", file.resolveSibling("out.jsonl")))
                .hasContent(TYPED);
    }

    @Test
    void columnsGetTheirTypesInParquet() throws Exception {
        Path output = Tables.copy(Files.writeString(file, TYPED), "text", file.resolveSibling("out.parquet"));
        assertThat(String.join(" ", Tables.duckDb("select column_type from (describe from '" + output + "')")))
                .isEqualTo("VARCHAR BIGINT DOUBLE BOOLEAN VARCHAR[] MAP(VARCHAR, VARCHAR) JSON VARCHAR");
    }

    @Test
    void aBadLineIsPlacedAndReadingGoesOn() throws IOException {
        String deep = "{\"text\":" + "[".repeat(50_000) + "]".repeat(50_000) + "}";
        String tooLong = "{\"text\":\"" + "x".repeat(Limits.ROW_CHARACTERS) + "\"}";
        assertThat(texts(String.join("\n", "{\"text\":\"cut", "", "7", deep, tooLong, "{} {}", "{\"text\":\"z\"}")))
                .containsExactly(
                        "t.json:1 malformed-row",
                        "t.json:3 malformed-row",
                        "t.json:4 row-too-large",
                        "t.json:5 row-too-large",
                        "t.json:6 malformed-row",
                        "z");
    }

    @Test
    void aBadElementIsPlacedAndAnUnclosedArrayIsReported() throws IOException {
        assertThat(texts("[{\"text\" \"a\"}, null, {\"text\":\"c\"}"))
                .containsExactly("t.json#1 malformed-row", "t.json#2 malformed-row", "c", "t.json#4 malformed-row");
    }

    private List<String> texts(String content) throws IOException {
        return Tables.texts(Files.writeString(file, content), "text");
    }
}
