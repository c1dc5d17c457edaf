package org.taxabatch.server;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.catalog.Catalog;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.JobPlan;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.layout.Layouts;
import org.taxabatch.testing.Articles;
import org.taxabatch.testing.Couch;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.SharedServer;

class ApiIT extends SharedServer {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "limit | -1 | whole number",
                "redo | some | missing, invalid, all",
                "pattern | a*b | before its end",
                "store | taxa | embedded:NAME",
                "store | embedded:../jobs | embedded:NAME",
                "store | couchdb:nowhere/taxa | COUCHDB_NOWHERE_URL",
                "source | http://someone:hunter2@localhost/db | URL",
                "source | couchdb:http://someone:hunter2@localhost/db | Addresses are server settings",
                "source | absent | does not exist",
                "attachments | #{systemProperties['hunter2']} | expressions",
                "attachments | a\\n_node = hunter2 | line break",
                "output | taxa.docx | .parquet",
                "outputColumn | description | own columns",
                "model | absent | does not exist",
                "adapter | absent | does not exist",
                "prompt | absent | prompt",
                "transform | No-Such | No-Such",
                "_user | admin | no parameter",
                "colour | red | It has: source"
            })
    void aBadParameterIsRefusedBeforeTheJobStarts(String name, String value, String hint) {
        String before = http.get("/api/executions?limit=1").text();
        assertThat(jobs.launch("taxa-pipeline", "source", folder, name, value.replace("\\n", "\n"))
                        .refused(400))
                .contains(hint)
                .doesNotContain("hunter2");
        assertThat(http.get("/api/executions?limit=1").text()).isEqualTo(before);
    }

    @Test
    void errorsAreProblemDetailsWithTheRightStatus() {
        assertThat(jobs.launch("taxa-pipeline").refused(400)).contains("needs source");
        assertThat(jobs.launch("steps").refused(404)).contains("taxa-pipeline");
        assertThat(jobs.launch("extract-taxa", "source", "x".repeat(3000)).refused(400))
                .contains("2700");
        assertThat(http.send("POST", "/api/jobs/export-taxa/executions", "{\"a\":")
                        .refused(400))
                .contains("JSON");
        http.send("POST", "/api/jobs/export-taxa/executions", "[".repeat(5000)).refused(400);
        http.post("/api/translations", Map.of("description", "x".repeat(2 << 20)))
                .refused(413);
        http.post("/api/translations", Map.of("text", "Pileus white.")).refused(400);
        http.get("/api/executions/999999").refused(404);
        http.get("/api/executions/first").refused(400);
        http.get("/api/executions?limit=0").refused(400);
        http.get("/api/executions?status=asleep").refused(400);
        http.get("/api/taxa?store=embedded:absent").refused(404);
        http.get("/api/nothing").refused(404);
        http.send("PUT", "/api/jobs", "{}").refused(405);
    }

    @Test
    void oneDescriptionIsTranslatedWithSpans() {
        JsonObject reading = http.post("/api/translations", Map.of("description", "Pileus 5 cm broad, white."))
                .ok();
        assertThat(reading.getBoolean("valid")).isTrue();
        assertThat(reading.getJsonObject("features").getJsonObject("pileus").get("color"))
                .hasToString("[\"white\"]");
        assertThat(reading.getJsonArray("values").toString()).contains("\"span\":{\"end\":24,\"start\":19}");
        assertThat(http.get("/api/metrics").text())
                .containsPattern("taxabatch_decoder_generated_tokens_total [1-9]")
                .contains("taxabatch_decoder_batch_fill");
    }

    @Test
    void aRetriedLaunchStartsOneJob() throws IOException {
        Map<String, String> parameters = Jobs.parameters("source", Articles.folder(folder, 1, 1), "store", store);
        String key = UUID.randomUUID().toString();
        List<Http.Answer> answers = IntStream.range(0, 4)
                .parallel()
                .mapToObj(i -> http.post("/api/jobs/extract-taxa/executions", parameters, "Idempotency-Key", key))
                .toList();
        int id = answers.get(0).ok().getInt("id");
        assertThat(answers).extracting(Http.Answer::status).containsExactlyInAnyOrder(201, 200, 200, 200);
        assertThat(answers)
                .allSatisfy(answer -> assertThat(
                                answer.headers().firstValue("Location").orElseThrow())
                        .endsWith("/api/executions/" + id));
        http.post("/api/jobs/extract-taxa/executions", Jobs.parameters("source", folder), "Idempotency-Key", key)
                .refused(409);
        jobs.end(id, "COMPLETED");
    }

    @Test
    void executionsAreFilteredPagedAndPurged() throws IOException {
        int failed = jobs.start("extract-taxa", "source", folder, "store", store);
        jobs.end(failed, "FAILED");
        int completed = jobs.run("extract-taxa", "source", Articles.folder(folder, 1, 2), "store", store)
                .getInt("id");

        JsonObject page = http.get("/api/executions?job=extract-taxa&limit=1").ok();
        assertThat(page.getJsonArray("items").getJsonObject(0).getInt("id")).isEqualTo(completed);
        assertThat(http.get("/api/executions?limit=1&after=" + page.getString("next"))
                        .items()
                        .get(0)
                        .getInt("id"))
                .isEqualTo(failed);
        assertThat(http.get("/api/executions?status=failed&limit=1")
                        .items()
                        .get(0)
                        .getInt("id"))
                .isEqualTo(failed);
        assertThat(http.get("/api/executions?job=export-taxa").items())
                .noneMatch(execution -> execution.getInt("id") == completed);
        assertThat(http.get("/api/metrics").text())
                .contains("taxabatch_items_total{job_name=\"extract-taxa\",step=\"extract\"}", "status=\"FAILED\"");
        assertThat(http.get("/api/taxa?limit=1&store=" + store).ok()).containsKey("next");
        jobs.act(completed, "stop").refused(409);

        assertThat(http.send("DELETE", "/api/executions/" + failed, "").status())
                .isEqualTo(204);
        http.get("/api/executions/" + failed).refused(404);
        assertThat(http.send("DELETE", "/api/executions?olderThanDays=1", "")
                        .ok()
                        .getInt("purged"))
                .isZero();
        assertThat(http.send("DELETE", "/api/executions?olderThanDays=0", "")
                        .ok()
                        .getInt("purged"))
                .isPositive();
        http.get("/api/executions/" + completed).refused(404);
    }

    @Test
    void jobsBeyondTheThreadsWaitAndThoseBeyondTheLimitAreRefused() {
        CountDownLatch release = new CountDownLatch(1);
        String source = "couchdb:faulty/" + Couch.newDatabase();
        proxy().misbehave(call -> !release.await(50, TimeUnit.SECONDS));
        List<Integer> ids = IntStream.range(0, 10)
                .mapToObj(i -> jobs.start("extract-taxa", "source", source, "store", store))
                .toList();
        Http.Answer refused = jobs.launch("extract-taxa", "source", source, "store", store);
        assertThat(jobs.act(ids.get(9), "stop").ok().getJsonArray("steps")).isEmpty();
        release.countDown();
        assertThat(refused.refused(429)).contains("TAXABATCH_MAX_JOBS");
        ids.forEach(id -> jobs.end(id, id.equals(ids.get(9)) ? "STOPPED" : "COMPLETED"));
        jobs.end(jobs.restart(ids.get(9)), "COMPLETED");
    }

    @Test
    void theOpenApiDocumentDescribesWhatTheServerSends() throws IOException {
        JsonObject api = http.get("/api/openapi.json").ok();
        JsonObject schemas = api.getJsonObject("components").getJsonObject("schemas");
        JsonObject execution = jobs.run(
                "taxa-pipeline",
                "source",
                Articles.folder(folder, 1, 1),
                "store",
                store,
                "output",
                folder.resolve("a.csv"));
        String taxon = http.get("/api/taxa?store=" + store).items().get(0).getString("id");
        for (JobPlan plan : new Catalog(home().jobs(), Map.of("layout", Layouts.names())).builtIn()) {
            JobDefinition job = plan.definition();
            assertThat(api.getValue("/paths/~1api~1jobs~1" + job.name()
                                    + "~1executions/post/requestBody/content/application~1json/schema/properties")
                            .asJsonObject())
                    .containsOnlyKeys(
                            job.parameters().stream().map(Parameter::name).toList());
        }
        api.getJsonObject("paths").forEach((path, methods) -> {
            JsonObject get = methods.asJsonObject().getJsonObject("get");
            if (get != null) {
                String id = path.contains("taxa") ? taxon : String.valueOf(execution.getInt("id"));
                Http.Answer answer =
                        http.get(path.replace("{id}", id).replace("{name}", "export-taxa") + "?store=" + store);
                assertThat(answer.status()).as(path).isEqualTo(200);
                if (get.getValue("/responses/200/content").asJsonObject().get("application/json")
                        instanceof JsonObject content) {
                    assertFits(answer.value(), content.getJsonObject("schema"), schemas, path);
                }
            }
        });
    }

    private static void assertFits(JsonValue value, JsonObject declared, JsonObject schemas, String where) {
        JsonObject schema = declared.containsKey("$ref")
                ? schemas.getJsonObject(declared.getString("$ref").replaceFirst(".*/", ""))
                : declared;
        String type = switch (value.getValueType()) {
            case TRUE, FALSE -> "boolean";
            case NUMBER -> ((JsonNumber) value).isIntegral() ? "integer|number" : "number";
            default -> value.getValueType().name().toLowerCase(Locale.ROOT);
        };
        assertThat(String.valueOf(schema.get("type"))).as(where).containsPattern(type);
        if (value instanceof JsonArray items) {
            items.forEach(item -> assertFits(item, schema.getJsonObject("items"), schemas, where + "[]"));
        } else if (value instanceof JsonObject object && schema.get("properties") instanceof JsonObject properties) {
            assertThat(properties.keySet()).as(where).containsAll(object.keySet());
            object.forEach(
                    (name, below) -> assertFits(below, properties.getJsonObject(name), schemas, where + "." + name));
        }
    }
}
