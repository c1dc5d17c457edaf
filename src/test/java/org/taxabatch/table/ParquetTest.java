package org.taxabatch.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.taxabatch.table.Tables.duckDb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
    private static final String FOREIGN = """
            select 'Cap red' as description, 12.50::decimal(9,2) as price, -1.5::decimal(30,3) as wide,
              date '2024-02-29' as day, timestamp '1969-12-31 23:59:59.5' as seen, time '10:15:00' as clock,
              timestamptz '2024-01-02 03:04:05+00' as zoned, 18446744073709551615::ubigint as big, 1.1::float as ratio,
              'nan'::double as nan, '00112233-4455-6677-8899-aabbccddeeff'::uuid as id, 'ab'::blob as bytes,
              [[1, null], [], null] as grid, {'genus': 'Amanita', 'sizes': [2.5::double]} as name,
              map {1: 'one', 2: null} as counts, '{"a":[1]}'::json as raw
            """;

    private final Path folder;

    ParquetTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @Test
    void duckDbReadsOurTypesAndNullability() throws Exception {
        Schema schema = Schema.of(
                Column.required("_id", ColumnType.STRING),
                Column.required("source", ColumnType.STRING_MAP),
                Column.nullable("line", ColumnType.INT32),
                Column.nullable("tokens", ColumnType.INT64),
                Column.nullable("score", ColumnType.DOUBLE),
                Column.required("valid", ColumnType.BOOLEAN),
                Column.nullable("flags", ColumnType.STRING_LIST));
        Row least = Row.EMPTY
                .with("_id", "µ🍄")
                .with("source", Collections.singletonMap("url", null))
                .with("valid", false);
        Row most = least.with("line", 7)
                .with("tokens", 1L << 40)
                .with("score", 0.5)
                .with("flags", List.of("a", "b"));
        Path file = Tables.write(folder.resolve("t.parquet"), schema, List.of(least, most));

        assertThat(duckDb("select columns(*)::varchar from '" + file + "'"))
                .containsExactly(
                        "µ🍄|{url=NULL}|null|null|null|false|null", "µ🍄|{url=NULL}|7|1099511627776|0.5|false|[a, b]");
        assertThat(duckDb("select column_type from (describe from '" + file + "')"))
                .containsExactly(
                        "VARCHAR", "MAP(VARCHAR, VARCHAR)", "INTEGER", "BIGINT", "DOUBLE", "BOOLEAN", "VARCHAR[]");
        assertThat(duckDb("select name from parquet_schema('" + file + "') where repetition_type = 'REQUIRED'"))
                .containsExactly("_id", "source", "key", "valid");
    }

    @Test
    void foreignTypesPassThroughUnchanged() throws Exception {
        Path input = export(FOREIGN, "in.parquet", "");
        Path output = Tables.copy(input, "description", folder.resolve("out.parquet"));
        for (String query : List.of("describe from '%s'", "select columns(*)::varchar from '%s'")) {
            assertThat(duckDb(query.replace("%s", output.toString())))
                    .isEqualTo(duckDb(query.replace("%s", input.toString())));
        }
    }

    @Test
    void foreignTypesAreReadableInJsonLines() throws Exception {
        Path output = Tables.copy(export(FOREIGN, "in.parquet", ""), "description", folder.resolve("out.jsonl"));
        assertThat(output).hasContent("""
                {"description":"Cap red","price":12.50,"wide":-1.500,"day":"2024-02-29",\
                "seen":"1969-12-31T23:59:59.5","clock":"10:15:00","zoned":"2024-01-02T03:04:05Z",\
                "big":18446744073709551615,"ratio":1.1,"nan":"NaN","id":"00112233-4455-6677-8899-aabbccddeeff",\
                "bytes":"YWI=","grid":[[1,null],[],null],"name":{"genus":"Amanita","sizes":[2.5]},\
                "counts":{"1":"one","2":null},"raw":{"a":[1]}}""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "brotli"})
    void everyCodecIsRead(String codec) throws Exception {
        Path input = export("select 'cap ' || range as text from range(500)", "in.parquet", ", compression " + codec);
        assertThat(Tables.texts(input, "text")).hasSize(500).endsWith("cap 499");
    }

    // Written by Spark 4.3 with compression=lz4 and spark.sql.parquet.writeLegacyFormat=true.
    @Test
    void sparksInt96LegacyListsAndLz4FramesPassThrough() throws Exception {
        Path input = Path.of("src/test/resources/tables/spark-legacy-lz4.parquet");
        Path copy = Tables.copy(input, "description", folder.resolve("out.parquet"));
        assertThat(Files.readAllLines(Tables.copy(copy, "description", folder.resolve("out.jsonl"))))
                .hasSize(2)
                .startsWith("""
                        {"description":"Cap red, 5 µm","seen":"2024-01-02T03:04:05.678Z","price":12.5,\
                        "sizes":[1,null],"tags":["a","b"],"m":{"k":[1]},"st":{"a":1},"genus":"A/b c","year":2020}""");
    }

    @Test
    void aPartitionedFolderIsOneTable() throws Exception {
        Path input = export(
                "from (values ('a', 2020, 'A/b c'), ('b', 2021, null)) t(text, year, genus)",
                "parts",
                ", partition_by (year, genus)");
        Files.writeString(input.resolve("_SUCCESS"), "");
        Files.writeString(input.resolve(".part-0.parquet.crc"), "crc");
        Files.writeString(Files.createDirectory(input.resolve("_temporary")).resolve("part-9.parquet"), "PAR1");
        export("select 'c' as text, true as added", "parts/year=2021/late.parquet", "");

        assertThat(Tables.copy(input, "text", folder.resolve("out.jsonl"))).hasContent("""
                {"text":"a","added":null,"year":2020,"genus":"A/b c"}
                {"text":"b","added":null,"year":2021,"genus":null}
                {"text":"c","added":true,"year":2021,"genus":null}""");
    }

    @Test
    void partsThatDisagreeOnATypeAreRefused() throws Exception {
        export("select 'a' as text, 1 as size", "a.parquet", "");
        export("select 'b' as text, 'big' as size", "b.parquet", "");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.read(folder, "text"))
                .withMessageContaining("disagree on column \"size\"");
    }

    @Test
    void readingResumesAnywhereAcrossRowGroupsAndParts() throws Exception {
        export("select range + 1 as n from range(5000)", "a.parquet", ", row_group_size 2048");
        export("select range as n from range(0)", "b.parquet", "");
        export("select range + 5001 as n from range(10)", "c.parquet", "");
        try (TableReader reader = TableReader.open(folder, "n")) {
            for (long after : new long[] {4096, 0, 2047, 2048, 2049, 5000, 5009, 5010}) {
                reader.resumeAfter(after);
                assertThat(Tables.rest(reader))
                        .hasSize((int) (reader.total() - after))
                        .allMatch(row -> Long.valueOf(row.number())
                                .equals(((InputRow.Good) row).row().get("n")));
            }
        }
    }

    @Test
    void aLargeTableIsWrittenInRowGroupsAndDamageCostsOnlyOne() throws Exception {
        Random random = new Random(1);
        List<Row> rows = IntStream.range(0, 20)
                .mapToObj(i -> {
                    byte[] noise = new byte[750_000];
                    random.nextBytes(noise);
                    return Row.EMPTY.with("text", Base64.getEncoder().encodeToString(noise));
                })
                .toList();
        Path file =
                Tables.write(folder.resolve("t.parquet"), Schema.of(Column.required("text", ColumnType.STRING)), rows);
        assertThat(duckDb("select num_row_groups from parquet_file_metadata('" + file + "')"))
                .containsExactly("2");

        byte[] bytes = Files.readAllBytes(file);
        bytes[5000] ^= 1;
        List<InputRow> read = Tables.read(Files.write(file, bytes), "text");
        assertThat(read).hasSize(20).first().isInstanceOf(InputRow.Bad.class);
        assertThat(read).last().isEqualTo(new InputRow.Good(20, "t.parquet#20", rows.get(19)));
    }

    @Test
    void whatPandasKnowsOfTheColumnsIsKeptUntilOneIsRetyped() throws Exception {
        Path input = export("select 'a' as text", "in.parquet", ", kv_metadata {pandas: '{}', 'ARROW:schema': 'x'}");
        Path output = Tables.copy(input, "text", folder.resolve("out.parquet"));
        assertThat(duckDb("select key::varchar from parquet_kv_metadata('" + output + "')"))
                .containsExactlyInAnyOrder("pandas", "taxabatch.format");
        try (TableReader reader = TableReader.open(input, "text")) {
            assertThat(reader.schema()
                            .with(Column.nullable("added", ColumnType.INT32))
                            .metadata())
                    .containsKey("pandas");
            assertThat(reader.schema()
                            .with(Column.nullable("text", ColumnType.INT32))
                            .metadata())
                    .isEmpty();
        }
    }

    @Test
    void aFileCutShortIsNamed() throws Exception {
        Path input = export("select 'a' as text", "in.parquet", "");
        Files.write(input, Arrays.copyOf(Files.readAllBytes(input), 40));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.read(input, "text"))
                .withMessageContainingAll("in.parquet", "cut short");
    }

    private Path export(String query, String name, String options) throws Exception {
        Path file = folder.resolve(name);
        duckDb("copy (" + query + ") to '" + file + "' (format parquet" + options + ")");
        return file;
    }
}
