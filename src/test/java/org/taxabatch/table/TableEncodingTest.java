package org.taxabatch.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.taxon.Problem;

class TableEncodingTest {
    private static final String DESCRIPTION = "Spores 8–15 µm long, 3–4 µm wide.";
    private static final Charset MAC_ROMAN = Charset.forName("x-MacRoman");

    private final List<Problem> warnings = new ArrayList<>();

    @Test
    void aGuessedEncodingIsReportedOnceForItsFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("old.csv"), "id;text\n1;" + DESCRIPTION + "\n", MAC_ROMAN);
        try (TableReader reader = TableReader.open(file, "text", null, warnings::add)) {
            assertThat(Tables.rest(reader)).map(reader::text).containsExactly(DESCRIPTION);
        }
        assertThat(warnings)
                .map(warning -> warning.item() + " " + warning.cause())
                .containsExactly("old.csv guessed-encoding");
    }

    @Test
    void aStatedEncodingIsUsedWithoutAWarning(@TempDir Path folder) throws IOException {
        Charset baltic = Charset.forName("ISO-8859-13");
        Path file = Files.writeString(folder.resolve("old.jsonl"), "{\"text\": \"Kutorgienė\"}\n", baltic);
        try (TableReader reader = TableReader.open(file, "text", baltic, warnings::add)) {
            assertThat(Tables.rest(reader)).map(reader::text).containsExactly("Kutorgienė");
        }
        assertThat(warnings).isEmpty();
    }
}
