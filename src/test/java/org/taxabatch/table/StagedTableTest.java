package org.taxabatch.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StagedTableTest {
    private static final Schema SCHEMA = Schema.of(Column.required("text", ColumnType.STRING));

    private final Path folder;
    private final Path output;

    StagedTableTest(@TempDir Path folder) {
        this.folder = folder;
        this.output = folder.resolve("out");
    }

    @ParameterizedTest
    @EnumSource(names = "DWCA", mode = EnumSource.Mode.EXCLUDE)
    void reopeningDropsWhatCameAfterTheCheckpoint(TableFormat format) throws IOException {
        String checkpoint = stageAndDie(format);
        assertThat(output).doesNotExist();
        try (StagedTable table = open(format, "job", checkpoint)) {
            assertThat(table.resumed()).isTrue();
            assertThat(table.rowCount()).isEqualTo(2);
            table.append(rows("c"));
            table.publish();
            table.publish();
        }
        assertThat(Tables.texts(output, "text")).containsExactly("a", "b", "c");
        assertThat(files()).containsExactly(output);
    }

    @ParameterizedTest
    @EnumSource(names = {"PARQUET", "JSONL", "CSV"})
    void aKillAfterPublishingResumesFromTheOutput(TableFormat format) throws IOException {
        String checkpoint = stageAndDie(format);
        for (int kill = 0; kill < 2; kill++) {
            try (StagedTable table = open(format, "job", checkpoint)) {
                assertThat(table.resumed()).isTrue();
                table.append(rows("c"));
                table.publish();
            }
            assertThat(Tables.texts(output, "text")).containsExactly("a", "b", "c");
        }
    }

    @ParameterizedTest
    @EnumSource(names = "DWCA", mode = EnumSource.Mode.EXCLUDE)
    void lostShortOrAlteredStagingStartsFromNothing(TableFormat format) throws IOException {
        try (StagedTable older = open(format, "older", null)) {
            older.append(rows("x", "y"));
            older.publish();
        }
        for (int left : new int[] {-1, 3, 100}) {
            String checkpoint = stageAndDie(format);
            Path staging = staging();
            Files.delete(staging);
            if (left >= 0) {
                Files.write(staging, new byte[left]);
            }
            try (StagedTable table = open(format, "job", checkpoint)) {
                assertThat(table.resumed()).isFalse();
                table.append(rows("new"));
                table.publish();
            }
            assertThat(Tables.texts(output, "text")).containsExactly("new");
        }
    }

    @Test
    void aKillAfterPublishingAWorkbookStartsFromNothingAndLeavesItWhole() throws IOException {
        String checkpoint = stageAndDie(TableFormat.XLSX);
        try (StagedTable table = open(TableFormat.XLSX, "job", checkpoint)) {
            table.publish();
        }
        try (StagedTable table = open(TableFormat.XLSX, "job", checkpoint)) {
            assertThat(table.resumed()).isFalse();
            assertThat(table.rowCount()).isZero();
        }
        assertThat(Tables.texts(output, "text")).containsExactly("a", "b");
    }

    @Test
    void anotherOwnerOrAnUnknownCheckpointStartsFromNothing() throws IOException {
        String checkpoint = stageAndDie(TableFormat.CSV);
        try (StagedTable table = open(TableFormat.CSV, "other job", checkpoint)) {
            assertThat(table.resumed()).isFalse();
        }
        try (StagedTable table = open(TableFormat.CSV, "job", checkpoint)) {
            assertThat(table.resumed()).isFalse();
        }
        try (StagedTable table =
                open(TableFormat.CSV, "job", stageAndDie(TableFormat.CSV).replace("table1", "table2"))) {
            assertThat(table.resumed()).isFalse();
        }
    }

    @Test
    void discardRemovesOnlyTheOwnersStaging() throws IOException {
        stageAndDie(TableFormat.PARQUET);
        StagedTable.discard(output, "other job");
        assertThat(files()).hasSize(1);
        StagedTable.discard(output, "job");
        assertThat(files()).isEmpty();
    }

    @Test
    void aSecondWriterIsRefusedInThisProcessAndInAnother() throws Exception {
        try (StagedTable first = open(TableFormat.CSV, "job", null)) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> open(TableFormat.CSV, "other job", null))
                    .withMessageContaining("Another job is writing");
            Process other = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            SecondWriter.class.getName(),
                            output.toString())
                    .redirectErrorStream(true)
                    .start();
            assertThat(other.getInputStream()).asString(UTF_8).contains("Another job is writing");
            first.append(rows("a"));
            first.publish();
        }
        assertThat(Tables.texts(output, "text")).containsExactly("a");
    }

    @Test
    void aFullDiskLeavesTheOldOutputAndTheStagedRows() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full));
        Files.writeString(output, "old");
        try (StagedTable table = open(TableFormat.PARQUET, "job", null)) {
            table.append(rows("a"));
            Files.createSymbolicLink(Path.of(staging().toString().replaceFirst("rows$", "tmp")), full);
            assertThatIOException().isThrownBy(table::publish).withMessageContaining("free space");
            assertThat(output).hasContent("old");
            table.publish();
        }
        assertThat(Tables.texts(output, "text")).containsExactly("a");
    }

    @ParameterizedTest
    @EnumSource(names = "DWCA", mode = EnumSource.Mode.EXCLUDE)
    void aBatchWithAMissingRequiredValueAddsNothing(TableFormat format) throws IOException {
        try (StagedTable table = open(format, "job", null)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> table.append(List.of(Row.EMPTY.with("text", "a"), Row.EMPTY)))
                    .withMessageContaining("\"text\" is required");
            assertThat(table.rowCount()).isZero();
        }
    }

    @Test
    void noRowsGiveAValidEmptyTable() throws Exception {
        for (String name : List.of("empty.parquet", "empty.csv", "empty.jsonl")) {
            Path empty = Tables.write(folder.resolve("new").resolve(name), SCHEMA, List.of());
            assertThat(Tables.read(empty, "text")).isEmpty();
            assertThat(Tables.duckDb("select count(*) from '" + empty + "'")).containsExactly("0");
        }
    }

    private String stageAndDie(TableFormat format) throws IOException {
        try (StagedTable table = open(format, "job", null)) {
            table.append(rows("a", "b"));
            String checkpoint = table.checkpoint();
            table.append(rows("never committed"));
            return checkpoint;
        }
    }

    private StagedTable open(TableFormat format, String owner, @Nullable String checkpoint) throws IOException {
        return StagedTable.open(output, format, SCHEMA, owner, checkpoint);
    }

    private Path staging() throws IOException {
        return files().stream()
                .filter(file -> file.toString().endsWith(".rows"))
                .findFirst()
                .orElseThrow();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static List<Row> rows(String... texts) {
        return Arrays.stream(texts).map(text -> Row.EMPTY.with("text", text)).toList();
    }

    static final class SecondWriter {
        private SecondWriter() {}

        public static void main(String[] arguments) throws IOException {
            Schema schema = Schema.of(Column.required("text", ColumnType.STRING));
            StagedTable.open(Path.of(arguments[0]), TableFormat.CSV, schema, "other job", null)
                    .close();
        }
    }
}
