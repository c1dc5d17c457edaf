package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.source.Archives.gzip;
import static org.taxabatch.source.Archives.zip;
import static org.taxabatch.testing.Jobs.count;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.SharedServer;

/** From the files that people have to stored taxa. */
class ArticlesIT extends SharedServer {
    private static final Path XML = Path.of("samples/articles/two-new-fungi.xml");

    private final String taxa = Couch.newName();

    @Test
    void aFolderAndADatabaseGiveTheSameTaxaOfXmlAndArchives() throws IOException {
        byte[] xml = Files.readAllBytes(XML);
        Map<String, byte[]> files = Map.of(
                "article.xml.gz", gzip(xml),
                "article.txt", "The same article.".getBytes(UTF_8),
                "cover.jpg", new byte[1],
                "cut.xml", "<article><body>".getBytes(UTF_8),
                "more.zip", zip(Map.of("v/b.xml", xml, "v/c.nxml", xml)));
        Map<String, Object> attachments = new HashMap<>();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
            attachments.put(
                    file.getKey(),
                    Map.of(
                            "content_type",
                            "application/octet-stream",
                            "data",
                            Base64.getEncoder().encodeToString(file.getValue())));
        }
        String database = Couch.newDatabase();
        Couch.put(database, "doc", Map.of("_attachments", attachments));

        for (String source : List.of(folder.toString(), "couchdb:" + database)) {
            String own = Couch.newName();
            JsonObject run = jobs.run("extract-taxa", "source", source, "store", "couchdb:" + own);
            assertThat(List.of(count(run, "extract", "taxa"), count(run, "extract", "passedOver")))
                    .containsExactly(6, 2);
            assertThat(jobs.problems(run)).singleElement().asString().contains("bad-xml", "cut.xml");
            assertThat(jobs.log(run.getInt("id"))).contains("article.txt): another form", "cover.jpg): of no kind");
            List<JsonObject> stored = Couch.documents(own);
            assertThat(stored).hasSize(6).allSatisfy(taxon -> {
                assertThat(taxon.toString()).contains("10.5555/taxabatch.sample.xml");
                assertThat(taxon.getInt("page_number", -1)).isEqualTo(-1);
            });

            // The annotations lead to the same ids.
            assertThat(count(jobs.run("annotate-documents", "source", source), "annotate", "annotated"))
                    .isEqualTo(3);
            jobs.run("extract-taxa", "source", source, "store", "couchdb:" + own);
            assertThat(ids(Couch.documents(own))).isEqualTo(ids(stored));
        }
    }

    @Test
    void aStatedEncodingSettlesWhatWouldBeGuessed() throws IOException {
        Files.writeString(
                folder.resolve("a.txt.ann"),
                Articles.treatment("Fictomyces albus Kovář", "Pileus white."),
                Charset.forName("ISO-8859-2"));
        assertThat(jobs.problems(extract(folder))).singleElement().asString().contains("guessed-encoding", "encoding=");
        assertThat(jobs.problems(
                        jobs.run("extract-taxa", "source", folder, "store", "couchdb:" + taxa, "encoding", "latin2")))
                .isEmpty();
        assertThat(Couch.documents(taxa)).singleElement().asString().contains("Kovář");
    }

    @Test
    void aSourceWithNothingReadableFailsAndCanBeRestartedWhenMended() throws IOException {
        Files.writeString(folder.resolve("a.xml"), "<article><body>");
        Files.writeString(folder.resolve("b.pdf"), "");
        int id = jobs.start("extract-taxa", "source", folder, "store", "couchdb:" + taxa);
        assertThat(jobs.end(id, "FAILED").getString("failure")).contains("All 2");
        Files.write(folder.resolve("a.xml"), Files.readAllBytes(XML));
        assertThat(count(jobs.end(jobs.restart(id), "COMPLETED"), "extract", "taxa"))
                .isEqualTo(2);
    }

    @Test
    void onlyWhatTheStoreTookIsCountedAndAStoreThatTakesNothingFails() throws IOException {
        String picky = Couch.newDatabase();
        Files.writeString(folder.resolve("a.txt.ann"), Articles.treatment("Fictomyces niger", "Pileus black."));
        Files.writeString(folder.resolve("b.txt.ann"), "[@No taxa.#Misc-exposition*]\n");
        refuse(picky, "/black/.test(doc.description)");
        int id = jobs.start("extract-taxa", "source", folder, "store", "couchdb:" + picky);
        assertThat(jobs.end(id, "FAILED").getString("failure")).contains("took none", "Not here");

        Files.writeString(folder.resolve("b.txt.ann"), Articles.treatment("Fictomyces albus", "Pileus white."));
        JsonObject again = jobs.end(jobs.restart(id), "COMPLETED");
        assertThat(List.of(count(again, "extract", "taxa"), count(again, "extract", "refused")))
                .containsExactly(1, 1);
    }

    @Test
    void anAnnotationThatCouchDbRefusesIsAProblem() {
        String database = Couch.newDatabase();
        for (String id : List.of("a", "b")) {
            Couch.put(database, id, Couch.attachments(Map.of("article.txt", "Pileus white.")));
        }
        refuse(database, "doc._id === 'a'");
        JsonObject run = jobs.run("annotate-documents", "source", "couchdb:" + database);
        assertThat(count(run, "annotate", "annotated")).isEqualTo(1);
        assertThat(jobs.problems(run)).singleElement().asString().contains("unwritable a/article.txt", "Not here");
    }

    @Test
    void aFileThatIsExtractedThroughAnotherFolderOrInABetterFormIsNotDoubled() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("A"));
        Files.copy(XML, inner.resolve("a.txt"));
        Files.copy(XML, folder.resolve("b.xml"));
        extract(folder);
        mark();

        JsonObject part = extract(inner);
        assertThat(count(part, "reconcile", "moved")).isEqualTo(2);
        assertThat(jobs.problems(part)).singleElement().asString().contains("other-source a.txt", folder.toString());
        Files.copy(XML, inner.resolve("a.xml"));
        assertThat(count(extract(folder), "reconcile", "moved")).isEqualTo(2);
        assertThat(marks())
                .containsExactlyInAnyOrder("ravus ravus", "ravus ravus", "palustris palustris", "palustris palustris");
    }

    @Test
    void aSpeciesThatMovesOntoADeletedOnesLineKeepsItsOwnFields() throws IOException {
        String second = Articles.treatment("Fictomyces niger", "Pileus black.");
        Files.writeString(
                folder.resolve("a.txt.ann"), Articles.treatment("Fictomyces albus", "Pileus white.") + second);
        extract(folder);
        mark();
        Files.writeString(folder.resolve("a.txt.ann"), second);
        extract(folder);
        assertThat(marks()).containsExactlyInAnyOrder("niger niger", "albus albus withdrawn");
    }

    @Test
    void skolsRecordOfTheSameDocumentAndLineIsAdopted() {
        String articles = Couch.newDatabase();
        Map<String, Object> article = new HashMap<>(
                Couch.attachments(Map.of("article.pdf.ann", Articles.treatment("Fictomyces albus", "Pileus white."))));
        article.put("url", "https://example.org/a");
        Couch.put(articles, "doc", article);
        String skol = Couch.newDatabase();
        Couch.put(
                skol,
                "taxon_skol",
                Map.of(
                        "treatment",
                        "Fictomyces albus",
                        "description",
                        "Pileus white.",
                        "line_number",
                        1,
                        "ingest",
                        Map.of("_id", "doc")));
        for (int run = 0; run < 2; run++) {
            jobs.run("extract-taxa", "source", "couchdb:" + articles, "store", "couchdb:" + skol);
            assertThat(Couch.documents(skol)).singleElement().satisfies(taxon -> {
                assertThat(taxon.getString("_id")).isEqualTo("taxon_skol");
                assertThat(taxon).containsKey("taxabatch").doesNotContainKey("withdrawn");
            });
        }
    }

    private JsonObject extract(Path source) {
        return jobs.run("extract-taxa", "source", source, "store", "couchdb:" + taxa);
    }

    /** Gives each taxon a field of someone else's, which holds its epithet. */
    private void mark() {
        for (JsonObject taxon : Couch.documents(taxa)) {
            Map<String, Object> fields = new HashMap<>(taxon);
            fields.put("curator", epithet(taxon));
            Couch.put(taxa, taxon.getString("_id"), fields);
        }
    }

    private List<String> marks() {
        return Couch.documents(taxa).stream()
                .map(taxon -> epithet(taxon) + " " + taxon.getString("curator", "")
                        + (taxon.containsKey("withdrawn") ? " withdrawn" : ""))
                .toList();
    }

    private static String epithet(JsonObject taxon) {
        return taxon.getString("taxon").split("\\s", -1)[1];
    }

    private static List<String> ids(List<JsonObject> documents) {
        return documents.stream().map(document -> document.getString("_id")).toList();
    }

    private static void refuse(String database, String condition) {
        Couch.put(
                database,
                "_design/rules",
                Map.of(
                        "validate_doc_update",
                        "function (doc) { if (" + condition + ") throw {forbidden: 'Not here.'}; }"));
    }
}
