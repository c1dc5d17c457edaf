package org.taxabatch.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TablePropertiesTest {
    private static final Schema SCHEMA = Schema.of(
            Column.nullable("text", ColumnType.STRING),
            Column.required("id", ColumnType.STRING),
            Column.nullable("again", ColumnType.STRING));

    @Property(tries = 150, seed = "6")
    void whatIsWrittenIsReadBack(@ForAll("cells") List<String> cells, @ForAll("formats") TableFormat format)
            throws IOException {
        List<Row> rows = cells.stream()
                .map(cell -> Row.EMPTY.with("text", cell).with("id", "1").with("again", cell))
                .toList();
        Path file = Files.createTempFile("table", "." + format);
        try {
            assertThat(Tables.read(Tables.write(file, SCHEMA, rows), "text"))
                    .map(row -> ((InputRow.Good) row).row())
                    .isEqualTo(rows);
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 600, seed = "6")
    void anyTextGivesAsManyRowsAsItsTotal(@ForAll("starts") String start, @ForAll("noise") String noise)
            throws IOException {
        Path file = Files.writeString(Files.createTempFile("table", ""), start + noise);
        try (TableReader reader = TableReader.open(file, "text")) {
            assertThat(Tables.rest(reader))
                    .map(InputRow::number)
                    .isEqualTo(LongStream.rangeClosed(1, reader.total()).boxed().toList());
        } finally {
            Files.delete(file);
        }
    }

    @Provide
    Arbitrary<TableFormat> formats() {
        return Arbitraries.of(TableFormat.PARQUET, TableFormat.JSONL, TableFormat.CSV, TableFormat.XLSX);
    }

    @Provide
    Arbitrary<List<String>> cells() {
        return noise().injectNull(0.1).list().ofMaxSize(6);
    }

    @Provide
    Arbitrary<String> starts() {
        return Arbitraries.of("id,text\n", "text\n", "{\"text\":\"a\"}\n", "[{\"text\":\"a\"},", "{\n\"text\":1}");
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.strings().withChars("\"\"',;\t\r\n =-+@1aNµ{}[]:\\").ofMaxLength(30);
    }
}
