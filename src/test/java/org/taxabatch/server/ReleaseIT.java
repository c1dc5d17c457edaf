package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.database.Sql;
import org.taxabatch.store.JsonFields;
import org.taxabatch.testing.Duck;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;

/** Holds the product to what its first release stored and offered, as {@code src/test/release/record} noted that. */
class ReleaseIT {
    private static final String RECORDED_IN = "/tmp/taxabatch-release";

    @TempDir
    static Path folder;

    private static Product product;
    private static Jobs jobs;

    @BeforeAll
    static void serveTheReleasesHome() throws Exception {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(Path.of("src/test/release/9824638.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip, file);
                    Files.setLastModifiedTime(file, java.nio.file.attribute.FileTime.fromMillis(0));
                }
            }
        }
        // Paths are stored in full, and the folder has moved.
        String here = folder.toRealPath().toString();
        Files.writeString(folder.resolve("token.json"), read("token.json").replace(RECORDED_IN, here));
        try (Connection repository = DriverManager.getConnection("jdbc:h2:" + here + "/home/jobs", "sa", "sa")) {
            Sql.execute(
                    repository,
                    "UPDATE job_execution SET jobparameters = REPLACE(jobparameters, ?, ?)",
                    RECORDED_IN,
                    here);
        }
        product = new Product(folder);
        jobs = product.serve();
    }

    @AfterAll
    static void end() {
        product.close();
    }

    @Test
    void aKilledJobGoesOnByItsRestartToken() throws Exception {
        assertThat(jobs.get(5).getString("failure")).startsWith("Interrupted");

        JsonObject done = JsonFields.parse(product.run(
                        "run",
                        "taxa-pipeline",
                        "source=articles",
                        "output=many.csv",
                        "--restart-token",
                        "token.json",
                        "--json")
                .expect(0)
                .out());

        assertThat(done.getInt("instance")).isEqualTo(jobs.get(5).getInt("instance"));
        assertThat(Jobs.step(done, "extract").getInt("execution")).isEqualTo(5);
        assertThat(Duck.query(
                        folder.resolve("many.csv"),
                        "SELECT count(DISTINCT _id), bool_and(json_valid::boolean) FROM FILE"))
                .containsExactly("300|true");
    }

    @Test
    void itsExecutionsKeepTheirLogsAndOutputs() throws IOException {
        assertThat(jobs.log(3)).contains("taxa-pipeline completed");
        assertThat(jobs.http().get("/api/executions/4/output").text()).isEqualTo(read("traits.csv"));
        assertThat(jobs.http().get("/api/executions/1/output").bytes())
                .isEqualTo(Files.readAllBytes(folder.resolve("samples.classifier")));
    }

    @Test
    void itsStoreExportsEveryColumnWithTheSameValues() throws IOException {
        assertSameExport(
                "taxa",
                "_id, taxon, description, source, line_number, paragraph_number, page_number, genus, epithet, rank, authors, features_json, json_valid, status, made_by");
        assertSameExport("traits", "_id, structure, part, attribute, value, span_start, span_end");
    }

    private static void assertSameExport(String layout, String unchanged) throws IOException {
        Path now = folder.resolve(layout + "-now.csv");
        Path then = folder.resolve(layout + ".csv");
        jobs.run("export-taxa", "store", "embedded:samples", "layout", layout, "output", now);

        assertThat(Files.readAllLines(now).get(0))
                .startsWith(Files.readAllLines(then).get(0) + ",");
        assertThat(Duck.query(now, "SELECT " + unchanged + " FROM FILE"))
                .isNotEmpty()
                .isEqualTo(Duck.query(then, "SELECT " + unchanged + " FROM FILE"));
    }

    @Test
    void itsClassifierLabelsAsBefore() throws IOException {
        jobs.run(
                "annotate-documents",
                "source",
                folder.resolve("raw"),
                "classifier",
                folder.resolve("samples.classifier"),
                "output",
                folder.resolve("again"));

        assertThat(read("again/dune-fungi.txt.ann")).isEqualTo(read("labelled/dune-fungi.txt.ann"));
    }

    @Test
    void everyJobKeepsItsParametersAndNeedsNoMore() throws IOException {
        for (JsonObject released : JSON.createReader(new StringReader(read("jobs.json")))
                .readArray()
                .getValuesAs(JsonObject.class)) {
            Map<String, JsonObject> now = parameters(
                    jobs.http().get("/api/jobs/" + released.getString("name")).ok());
            parameters(released).forEach((name, then) -> {
                JsonObject parameter = now.remove(name);
                assertThat(parameter).as(name).isNotNull();
                for (String field : List.of("kind", "defaultValue", "minimum", "maximum")) {
                    assertThat(parameter.get(field)).as(name + " " + field).isEqualTo(then.get(field));
                }
                assertThat(parameter.getJsonArray("choices").containsAll(then.getJsonArray("choices")))
                        .as(name)
                        .isTrue();
                assertThat(parameter.getBoolean("required") && !then.getBoolean("required"))
                        .as(name)
                        .isFalse();
            });
            assertThat(now.values()).noneMatch(added -> added.getBoolean("required"));
        }
    }

    @Test
    void everyRouteKeepsItsParametersAndEveryAnswerItsFields() throws IOException {
        assertThat(offered(jobs.http().get("/api/openapi.json").ok()))
                .containsAll(offered(JsonFields.parse(read("openapi.json"))));
    }

    private static List<String> offered(JsonObject api) {
        List<String> offered = new ArrayList<>();
        api.getJsonObject("paths")
                .forEach((path, methods) -> methods.asJsonObject().forEach((method, operation) -> {
                    offered.add(method + " " + path);
                    parameters(operation.asJsonObject())
                            .keySet()
                            .forEach(name -> offered.add(method + " " + path + " " + name));
                    addFields(api, operation, method + " " + path, offered);
                }));
        return offered;
    }

    /** The fields of all the bodies that {@code node} describes, each under the fields that lead to it. */
    private static void addFields(JsonObject api, JsonValue node, String path, List<String> offered) {
        if (node instanceof JsonObject object) {
            object.forEach((key, below) -> {
                switch (key) {
                    case "$ref" ->
                        addFields(api, api.getValue(object.getString(key).substring(1)), path, offered);
                    case "properties" ->
                        below.asJsonObject().forEach((field, schema) -> {
                            offered.add(path + " ." + field);
                            addFields(api, schema, path + " ." + field, offered);
                        });
                    default -> addFields(api, below, path, offered);
                }
            });
        }
    }

    private static Map<String, JsonObject> parameters(JsonObject owner) {
        Map<String, JsonObject> byName = new HashMap<>();
        if (owner.get("parameters") instanceof JsonArray parameters) {
            parameters.getValuesAs(JsonObject.class).forEach(each -> byName.put(each.getString("name"), each));
        }
        return byName;
    }

    private static String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }
}
