package org.taxabatch.server;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.SharedServer;

class ExportIT extends SharedServer {
    private static final String AGARIC = "Pileus 20-30 mm broad, reddish brown. Lamellae free.\n"
            + "Spores 7-9 x 5-6 µm, ellipsoid, not amyloid. Clamp connections present.";
    private static final String ASCOMYCETE =
            "Asci 70-90 x 8-10 µm. Ascospores 20-26 x 5-7 µm, fusiform, 3-septate, brown.";

    /** Where the tests in {@code src/test/readback} find what they read with other people's libraries. */
    private static final Path FOR_OTHER_READERS = Path.of("target", "exports");

    @Test
    void articlesGiveAMatrixWhoseCellsTheTraitsTrace() throws IOException {
        Path source = Articles.folder(folder.resolve("articles"), 2, 6);
        Files.writeString(
                source.resolve("known.txt.ann"),
                Articles.treatment("Fictomyces albus Roe, sp. nov.", AGARIC)
                        + Articles.treatment("Fictosphaeria nigra Roe, sp. nov.", ASCOMYCETE + " Wumples brown."));
        Path matrix = folder.resolve("matrix.parquet");

        JsonObject execution =
                jobs.run("taxa-pipeline", "source", source, "store", store, "output", matrix, "layout", "matrix");
        Path traits = export("traits.jsonl", "traits");

        assertThat(Duck.query(matrix, "SELECT count(*) FROM FILE")).containsExactly("14");
        assertThat(
                        Duck.query(
                                matrix,
                                "SELECT basidiospore_length_high_um, pileus_color[1], basidiospore_amyloid, clamp_connection_present,"
                                        + " ascospore_septa_low FROM FILE WHERE epithet IN ('albus', 'nigra') ORDER BY epithet"))
                .containsExactly("9.0|brown|false|true|null", "null|null|null|null|3.0");
        assertThat(Duck.query(
                        traits, "SELECT value FROM FILE WHERE epithet = 'nigra' AND character = 'ascospore_septa'"))
                .containsExactly("3-septate");
        assertThat(Jobs.step(execution, "export").getJsonObject("summary").getJsonObject("unmapped structures"))
                .containsKey("wumples");

        Files.createDirectories(FOR_OTHER_READERS);
        for (Path file : List.of(
                matrix,
                traits,
                export("traits.zip", "taxa"),
                export("matrix.zip", "matrix"),
                export("traits.xlsx", "traits"))) {
            Files.copy(file, FOR_OTHER_READERS.resolve(file.getFileName()), REPLACE_EXISTING);
        }
    }

    @Test
    void aWorkbookOfDescriptionsGivesAMatrixOfTheUsersOwnCharacters() throws IOException {
        Path input = folder.resolve("in.xlsx");
        try (OutputStream out = Files.newOutputStream(input);
                Workbook book = new Workbook(out, "test", null)) {
            Worksheet sheet = book.newWorksheet("Taxa");
            sheet.value(0, 0, "Species");
            sheet.value(0, 1, "Description");
            sheet.value(1, 0, "F. nigra");
            sheet.value(1, 1, ASCOMYCETE);
        }
        Path terms = Files.writeString(folder.resolve("terms.txt"), "[states of color]\ndusky = brown\n");
        Path characters = Files.writeString(folder.resolve("characters.txt"), "[ascospore]\nspore_color = color\n");
        Path output = folder.resolve("out.parquet");

        jobs.run(
                "translate-file",
                "input",
                input,
                "output",
                output,
                "layout",
                "matrix",
                "terms",
                terms,
                "characters",
                characters);

        assertThat(Duck.query(output, "SELECT * EXCLUDE (Description) FROM FILE"))
                .containsExactly("F. nigra|ok|[dusky]");
    }

    @Test
    void aGuessedEncodingIsAProblemAndAStatedOneIsNot() throws IOException {
        Path input = Files.writeString(
                folder.resolve("old.csv"), "name;description\na;Spores 8–15 µm long.\n", Charset.forName("x-MacRoman"));
        Path output = folder.resolve("out.jsonl");

        assertThat(jobs.problems(jobs.run("translate-file", "input", input, "output", output)))
                .singleElement()
                .asString()
                .startsWith("guessed-encoding old.csv");
        assertThat(jobs.problems(jobs.run(
                        "translate-file",
                        "input",
                        input,
                        "output",
                        output,
                        "layout",
                        "traits",
                        "encoding",
                        "MacRoman")))
                .isEmpty();
        assertThat(Duck.query(output, "SELECT name, row_number, axis1_high_um FROM FILE"))
                .containsExactly("a|1|15.0");
    }

    @Test
    void aFaultyCharactersFileIsRefusedBeforeTheJobStarts() throws IOException {
        Path characters = Files.writeString(folder.resolve("characters.txt"), "[ascus]\nascus_girth = girth\n");

        assertThat(jobs.launch(
                                "export-taxa",
                                "store",
                                store,
                                "output",
                                folder.resolve("m.csv"),
                                "layout",
                                "matrix",
                                "characters",
                                characters)
                        .refused(400))
                .contains("characters.txt:2");
    }

    private Path export(String name, String layout) {
        Path output = folder.resolve(name);
        jobs.run("export-taxa", "store", store, "output", output, "layout", layout);
        return output;
    }
}
