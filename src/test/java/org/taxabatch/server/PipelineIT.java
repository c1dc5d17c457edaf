package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.testing.Jobs.count;
import static org.taxabatch.testing.Jobs.step;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.SharedServer;

class PipelineIT extends SharedServer {
    @Test
    void articlesInCouchDbEndAsFeaturesInCouchDbAndParquet() {
        String articles = Couch.newDatabase();
        Couch.putArticle(
                articles,
                "a b/1",
                Articles.treatment("Fictomyces albus", "Pileus 5 cm broad, white.")
                        + Articles.treatment("Fictomyces albus", "Spores 7-9 x 5 µm, smooth."));
        String taxa = Couch.newName();
        Path output = folder.resolve("taxa.parquet");

        JsonObject execution = jobs.run(
                "taxa-pipeline", "source", "couchdb:" + articles, "store", "couchdb:" + taxa, "output", output);

        assertThat(count(execution, "validate", "valid")).isEqualTo(2);
        assertThat(step(execution, "translate").getJsonObject("metrics").getInt("writeCount"))
                .isEqualTo(2);
        assertThat(jobs.log(execution.getInt("id"))).contains("bundled");
        JsonObject stored = Couch.SERVER
                .get("/" + taxa + "/taxon_" + Sha256.hex("a b/1:no_url:1"))
                .ok();
        assertThat(stored.getJsonObject("features_json").getJsonObject("pileus").toString())
                .contains("\"5 cm\"", "\"white\"");
        assertThat(stored.getBoolean("json_valid")).isTrue();
        assertThat(
                        Duck.query(
                                output,
                                "SELECT line_number, source['doc_id'], source['url'], json_valid, status, features_json LIKE '%smooth%' FROM FILE ORDER BY 1"))
                .containsExactly("1|a b/1|null|true|ok|false", "3|a b/1|null|true|ok|true");
        assertThat(Duck.query(output, "SELECT name, type, repetition_type FROM parquet_schema(FILE)"))
                .contains(
                        "_id|BYTE_ARRAY|REQUIRED",
                        "taxon|BYTE_ARRAY|REQUIRED",
                        "description|BYTE_ARRAY|REQUIRED",
                        "line_number|INT32|OPTIONAL",
                        "empirical_page_number|BYTE_ARRAY|OPTIONAL",
                        "json_valid|BOOLEAN|REQUIRED");
        assertThat(http.get("/api/executions/" + execution.getInt("id") + "/output")
                        .bytes())
                .isEqualTo(assertThat(output).binaryContent().actual());
    }

    @Test
    void traitsAreRowsWithSpansAndNumbers() throws IOException {
        Files.writeString(
                folder.resolve("a.txt.ann"),
                Articles.treatment("Fictomyces albus", "Pileus 2-3 cm broad. Spores 3-4.5 x 2 µm, smooth."));
        Path output = folder.resolve("traits.parquet");
        jobs.run("taxa-pipeline", "source", folder, "store", store, "output", output, "layout", "traits");
        assertThat(
                        Duck.query(
                                output,
                                "SELECT structure, value, span_start, span_end, axis1_low, axis2_high FROM FILE WHERE axis1_high_um < 5"))
                .containsExactly("spores|3-4.5 x 2 µm|28|40|3.0|2.0");
    }

    @Test
    void aRerunTranslatesOnlyWhatIsNewOrChanged() throws IOException {
        Articles.folder(folder, 2, 3);
        Object[] parameters = {"source", folder, "store", store};
        assertThat(count(jobs.run("taxa-pipeline", parameters), "translate", "translated"))
                .isEqualTo(6);
        assertThat(count(jobs.run("taxa-pipeline", parameters), "translate", "translated"))
                .isZero();

        Files.writeString(folder.resolve("a000.txt.ann"), Articles.article(0, 4).replaceFirst("smooth", "rough"));
        assertThat(count(jobs.run("taxa-pipeline", parameters), "translate", "translated"))
                .isEqualTo(2);
        assertThat(count(jobs.run("translate-taxa", "store", store, "redo", "invalid"), "translate", "translated"))
                .isZero();
        assertThat(count(
                        jobs.run("translate-taxa", "store", store, "redo", "all", "limit", 5),
                        "translate",
                        "translated"))
                .isEqualTo(5);
        assertThat(count(jobs.run("translate-taxa", "store", store, "grounding", "check"), "translate", "translated"))
                .isEqualTo(7);
    }

    @Test
    void taxaThatMoveKeepTheirTranslationsAndThoseThatVanishAreWithdrawn() throws IOException {
        String taxa = Couch.newName();
        Articles.folder(folder, 3, 2);
        Object[] parameters = {"source", folder, "store", "couchdb:" + taxa, "output", folder.resolve("taxa.csv")};
        jobs.run("taxa-pipeline", parameters);

        Files.writeString(
                folder.resolve("a000.txt.ann"), "[@A new first line.#Misc-exposition*]\n" + Articles.article(0, 2));
        Files.delete(folder.resolve("a001.txt.ann"));
        Files.writeString(folder.resolve("a002.txt.ann"), "%PDF-1.7\n");
        JsonObject again = jobs.run("taxa-pipeline", parameters);

        assertThat(List.of(
                        count(again, "reconcile", "moved"),
                        count(again, "reconcile", "withdrawn"),
                        count(again, "translate", "translated"),
                        count(again, "export", "rows")))
                .containsExactly(2, 2, 0, 4);
        assertThat(jobs.problems(again)).singleElement().asString().contains("a002.txt.ann", "PDF");
        assertThat(Couch.documents(taxa))
                .hasSize(6)
                .filteredOn(document -> document.containsKey("withdrawn"))
                .hasSize(2)
                .allMatch(document -> document.containsKey("features_json"));

        Articles.folder(folder, 3, 2);
        assertThat(count(jobs.run("taxa-pipeline", parameters), "export", "rows"))
                .isEqualTo(6);
    }

    @Test
    void documentsOfOtherProgramsKeepTheirFieldsAndBadOnesAreProblems() {
        String taxa = Couch.newDatabase();
        Couch.put(
                taxa,
                "taxon_1",
                Map.of(
                        "taxon",
                        "A",
                        "description",
                        "Pileus white.",
                        "line_number",
                        "7",
                        "json_annotated",
                        "{}",
                        "source",
                        Map.of("human_url", "u")));
        Couch.put(taxa, "taxon_2", Map.of("taxon", "B", "description", JsonValue.NULL));
        Couch.put(taxa, "taxon_3", Map.of("description", "white ".repeat(20_000)));

        JsonObject execution = jobs.run("translate-taxa", "store", "couchdb:" + taxa);
        jobs.run("export-taxa", "store", "couchdb:" + taxa, "output", folder.resolve("all.jsonl"));
        jobs.run(
                "export-taxa",
                "store",
                "couchdb:" + taxa,
                "output",
                folder.resolve("valid.out"),
                "format",
                "jsonl",
                "validOnly",
                true);

        assertThat(step(execution, "validate").getJsonObject("summary").getJsonObject("causes"))
                .containsOnlyKeys("empty-description", "too-long");
        assertThat(jobs.problems(execution)).hasSize(2);
        assertThat(Couch.documents(taxa).get(0)).containsKeys("json_annotated", "features_json");
        assertThat(Duck.query(folder.resolve("all.jsonl"), "SELECT status, line_number, source.url FROM FILE"))
                .containsExactly("ok|7|u", "empty|null|null", "failed|null|null");
        assertThat(folder.resolve("valid.out")).content().hasLineCount(1);
        assertThat(count(jobs.run("translate-taxa", "store", "couchdb:" + taxa), "translate", "translated"))
                .as("the failed one is tried again")
                .isEqualTo(1);
    }

    @Test
    void editedFeaturesAreValidatedAsTheyStand() {
        String taxa = Couch.newDatabase();
        Couch.put(taxa, "taxon_1", Map.of("description", "Pileus white."));
        jobs.run("translate-taxa", "store", "couchdb:" + taxa);
        Map<String, Object> edited = new HashMap<>(Couch.documents(taxa).get(0));
        edited.put("features_json", Map.of("pileus", "white"));
        Couch.put(taxa, "taxon_1", edited);

        assertThat(jobs.problems(jobs.run("translate-taxa", "store", "couchdb:" + taxa)))
                .singleElement()
                .asString()
                .startsWith("bad-shape");
        assertThat(count(
                        jobs.run("translate-taxa", "store", "couchdb:" + taxa, "redo", "invalid"), "validate", "valid"))
                .isEqualTo(1);
    }

    @Test
    void twoModelsResultsStandSideBySide() throws IOException {
        Path model = Files.createDirectory(folder.resolve("tiny"));
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/models/fp32"))) {
            for (Path file : files.toList()) {
                Files.copy(file, model.resolve(file.getFileName()));
            }
        }
        Files.writeString(folder.resolve("a.txt.ann"), Articles.treatment("Fictomyces albus", "Pileus pale buff."));
        Files.writeString(folder.resolve("prompt.txt"), "Copy.");
        Path output = folder.resolve("both.parquet");
        jobs.run("taxa-pipeline", "source", folder, "store", store);
        jobs.run(
                "taxa-pipeline",
                "source",
                folder,
                "store",
                store,
                "model",
                model,
                "prompt",
                folder.resolve("prompt.txt"),
                "outputColumn",
                "second",
                "output",
                output);
        assertThat(
                        Duck.query(
                                output,
                                "SELECT status, made_by['model'] LIKE '%bundled%', second_made_by['model'], second_status IS NOT NULL FROM FILE"))
                .containsExactly("ok|true|tiny|true");
    }

    @Test
    void anEmptyDatabaseGivesAnEmptyTableAndAnEmptyFolderSaysWhatWasLookedFor() {
        Path output = folder.resolve("none.parquet");
        jobs.run("taxa-pipeline", "source", "couchdb:" + Couch.newDatabase(), "store", store, "output", output);
        assertThat(Duck.query(output, "SELECT count(_id) FROM FILE")).containsExactly("0");
        assertThat(jobs.end(jobs.start("extract-taxa", "source", folder, "store", store), "FAILED")
                        .getString("failure"))
                .contains("*.txt.ann", folder.toString());
        assertThat(jobs.end(jobs.start("translate-taxa", "store", "couchdb:" + Couch.newName()), "FAILED")
                        .getString("failure"))
                .contains("does not exist", "Extract articles");
    }

    @Test
    void aTableKeepsItsColumnsAndEachRowGetsItsOwnResult() throws IOException {
        Path input = Files.writeString(
                folder.resolve("in.csv"),
                "_id;Description;status\n1;Pileus white.;rare\n1;Pileus red.;common\n;;extinct\n");
        Path output = folder.resolve("out.parquet");
        JsonObject execution = jobs.run("translate-file", "input", input, "output", output);
        assertThat(
                        Duck.query(
                                output,
                                "SELECT status, features_json_status, json_valid, regexp_extract(features_json, 'white|red') FROM FILE"))
                .containsExactly("rare|ok|true|white", "common|ok|true|red", "extinct|empty|false|");
        assertThat(jobs.problems(execution)).singleElement().asString().contains("empty-description", "in.csv:4");

        jobs.run("translate-file", "input", output, "output", folder.resolve("again.parquet"));
        assertThat(Duck.query(folder.resolve("again.parquet"), "SELECT * FROM FILE"))
                .isEqualTo(Duck.query(output, "SELECT * FROM FILE"));
        assertThat(jobs.launch("translate-file", "input", input, "output", output, "descriptionColumn", "text")
                        .refused(400))
                .contains("Description", "status");
    }

    @Test
    void rawTextGivesTheSameTaxaDirectlyAndByWayOfAnnotations() throws IOException {
        String annotated = Couch.newDatabase();
        String raw = Couch.newDatabase();
        try (Stream<Path> samples = Files.list(Path.of("samples/annotated"))) {
            for (Path sample : samples.toList()) {
                Couch.putArticle(annotated, sample.getFileName().toString(), Files.readString(sample));
            }
        }
        String text = Files.readString(Path.of("samples/raw/dune-fungi.txt"));
        Couch.put(raw, "dunes", Couch.attachments(Map.of("article.txt", text)));
        Files.writeString(folder.resolve("dunes.txt"), text, UTF_16);
        Path classifier = folder.resolve("lines.classifier");

        JsonObject training = jobs.run("train-classifier", "source", "couchdb:" + annotated, "classifier", classifier);
        assertThat(jobs.log(training.getInt("id"))).contains("precision", "Nomenclature");

        for (String source : List.of("couchdb:" + raw, folder.toString())) {
            String name = Sha256.hex(source).substring(0, 20);
            jobs.run(
                    "taxa-pipeline",
                    "source",
                    source,
                    "classifier",
                    classifier,
                    "store",
                    "embedded:a" + name,
                    "output",
                    folder.resolve("direct.parquet"));
            assertThat(count(
                            jobs.run("annotate-documents", "source", source, "classifier", classifier),
                            "annotate",
                            "annotated"))
                    .isEqualTo(1);
            jobs.run(
                    "taxa-pipeline",
                    "source",
                    source,
                    "store",
                    "embedded:b" + name,
                    "output",
                    folder.resolve("stepwise.parquet"));
            assertThat(Duck.query(folder.resolve("direct.parquet"), "SELECT * FROM FILE"))
                    .hasSizeGreaterThan(1)
                    .isEqualTo(Duck.query(folder.resolve("stepwise.parquet"), "SELECT * FROM FILE"));
        }
        Files.writeString(folder.resolve("dunes.txt.ann"), "corrected");
        assertThat(jobs.problems(jobs.run("annotate-documents", "source", folder, "classifier", classifier)))
                .singleElement()
                .asString()
                .startsWith("annotation-kept");
        assertThat(jobs.launch("annotate-documents", "source", folder, "classifier", folder.resolve("dunes.txt"))
                        .refused(400))
                .contains("classifier");
    }

    @Test
    void aCorrectedAnnotationReplacesTheClassifiersTaxaAndOutranksThemAfterwards() throws IOException {
        Path classifier = folder.resolve("lines.classifier");
        Path articles = Files.createDirectory(folder.resolve("articles"));
        Files.createDirectory(folder.resolve("annotated"));
        try (Stream<Path> samples = Files.list(Path.of("samples/annotated"))) {
            for (Path sample : samples.toList()) {
                Files.copy(sample, folder.resolve("annotated").resolve(sample.getFileName()));
            }
        }
        jobs.run("train-classifier", "source", folder.resolve("annotated"), "classifier", classifier);
        String raw = Files.readString(Path.of("samples/raw/dune-fungi.txt"));
        String corrected = Articles.treatment("Mycena correcta Fr.", "Pileus white.");
        String database = Couch.newDatabase();

        for (String source : List.of(articles.toString(), "couchdb:" + database)) {
            String store = "embedded:" + Couch.newName();
            Path output = folder.resolve("taxa.parquet");
            Object[] annotated = {"source", source, "store", store, "output", output};
            Object[] classified = {"source", source, "store", store, "output", output, "classifier", classifier};
            Files.writeString(articles.resolve("dunes.txt"), raw);
            Couch.put(database, "dunes", Couch.attachments(Map.of("article.txt", raw)));
            assertThat(count(jobs.run("taxa-pipeline", classified), "export", "rows"))
                    .isGreaterThan(1);

            Files.writeString(articles.resolve("dunes.txt.ann"), corrected);
            Couch.put(database, "dunes", Couch.attachments(Map.of("article.txt", raw, "article.txt.ann", corrected)));
            for (Object[] parameters : List.of(annotated, classified)) {
                jobs.run("taxa-pipeline", parameters);
                assertThat(Duck.query(output, "SELECT epithet FROM FILE"))
                        .singleElement()
                        .asString()
                        .contains("correcta");
            }
        }
        assertThat(jobs.launch("train-classifier", "source", articles, "classifier", articles.resolve("dunes.txt"))
                        .refused(400))
                .contains("would overwrite source");
    }

    @Test
    void taxaStayWhileTheirFolderOrDocumentCannotBeRead(@TempDir Path outsideTheRoots) throws IOException {
        Path shelf = Articles.folder(folder.resolve("shelf"), 1, 2);
        Articles.folder(folder, 2, 3);
        Object[] parameters = {
            "source", folder, "store", "embedded:" + Couch.newName(), "output", folder.resolve("taxa.csv")
        };
        jobs.run("taxa-pipeline", parameters);

        Files.delete(shelf.resolve("a000.txt.ann"));
        Files.delete(shelf);
        Files.createSymbolicLink(shelf, outsideTheRoots);
        Files.writeString(folder.resolve("a000.txt.ann"), "x".repeat(1_000_001));
        JsonObject again = jobs.run("taxa-pipeline", parameters);

        assertThat(jobs.problems(again)).hasSize(2).asString().contains("past-limit", "unreadable shelf");
        assertThat(count(again, "export", "rows")).isEqualTo(8);
    }

    @Test
    void aRestartCanClearTheBatchSize() {
        int id = jobs.start("taxa-pipeline", "source", folder, "batchSize", 3);
        assertThat(jobs.end(id, "FAILED").getJsonObject("parameters")).containsKey("batchSize");
        int again = http.post("/api/executions/" + id + "/restart", Map.of("batchSize", ""))
                .ok()
                .getInt("id");
        assertThat(jobs.end(again, "FAILED").getJsonObject("parameters")).doesNotContainKey("batchSize");
    }
}
