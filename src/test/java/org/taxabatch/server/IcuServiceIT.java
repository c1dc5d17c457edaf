package org.taxabatch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.testing.FaultyProxy;
import org.taxabatch.testing.Http;
import org.taxabatch.testing.Jobs;
import org.taxabatch.testing.Product;
import org.taxabatch.testing.SharedServer;

class IcuServiceIT extends SharedServer {
    private static final String ROWS = """
            {"n":1,"text":"Гриб"}
            {"n":2,"text":null}
            {"n":3,"text":"café"}
            {"n":4,"text":"Zürich"}
            """;
    private static final String CHAIN = "normalize_nfc, Any-Latin; Latin-ASCII, upper";
    private static final String TRANSFORMED = """
            {"n":1,"text":"GRIB"}
            {"n":2,"text":null}
            {"n":3,"text":"CAFE"}
            {"n":4,"text":"ZURICH"}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            transliterate | "transform_id":"Any-Latin"                     | Москва   | Moskva   | ,"reverse":false
            transliterate | "transform_id":"Cyrillic-Latin","reverse":true | Kiev     | Киев     | ''
            normalize     | "form":"NFKC"                                  | ﬁ 🍄     | fi 🍄    | ''
            transform     | "transform_spec":"Any-Latin; Lower"            | Москва   | moskva   | ''
            transform     | "transform_spec":"::Latin-ASCII; ::Lower;"     | CAFÉ     | cafe     | ''
            case-mapping  | "operation":"upper","locale":"tr"              | istanbul | İSTANBUL | ''
            case-mapping  | "operation":"fold"                             | Straße   | strasse  | ,"locale":"en"
            """)
    void aRouteAnswersAsTheProtocolSays(String route, String fields, String text, String result, String defaults) {
        assertThat(http.send("POST", "/icu/" + route, "{\"texts\":[\"" + text + "\",\"\"]," + fields + "}")
                        .ok())
                .hasToString("{" + fields + defaults + ",\"results\":[\"" + result + "\",\"\"],\"count\":2}");
    }

    @Test
    void halfASurrogatePairComesBackAsItWasSent() {
        Http.Answer answer = http.send("POST", "/icu/normalize", "{\"texts\":[\"a\\ud83cb\"],\"form\":\"NFC\"}");
        assertThat(strings(answer.ok(), "results")).containsExactly("a\ud83cb");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST | normalize     | {"texts":                                       | 422 | VALIDATION_ERROR
            POST | normalize     | ''                                              | 422 | VALIDATION_ERROR
            POST | normalize     | {"texts":["a"],"form":"NFC"} 1                  | 422 | VALIDATION_ERROR
            POST | normalize     | ["a"]                                           | 422 | VALIDATION_ERROR
            POST | normalize     | {"texts":[],"form":"NFC"}                       | 422 | VALIDATION_ERROR
            POST | normalize     | {"texts":[null],"form":"NFC"}                   | 422 | VALIDATION_ERROR
            POST | normalize     | {"texts":["a"],"form":"NFX"}                    | 422 | VALIDATION_ERROR
            POST | transliterate | {"texts":["a"],"transform_id":"No-Such"}        | 400 | INVALID_TRANSFORM
            POST | case-mapping  | {"texts":["a"],"operation":"upper","locale":"?"} | 400 | INVALID_TRANSFORM
            POST | transform     | '{"texts":["a"],"transform_spec":"a > | aa;"}'  | 400 | TRANSFORM_REFUSED
            GET  | normalize     | ''                                              | 405 | HTTP_405
            GET  | nothing       | ''                                              | 404 | HTTP_404
            """)
    void everyErrorHasTheProtocolsBody(String method, String route, String body, int status, String code) {
        Http.Answer answer = http.send(method, "/icu/" + route, body);
        assertThat(answer.status()).as(answer.text()).isEqualTo(status);
        assertThat(answer.json()).containsOnlyKeys("detail", "error_code", "timestamp");
        assertThat(answer.json().getString("error_code")).isEqualTo(code);
        assertThat(Instant.parse(answer.json().getString("timestamp"))).isBefore(Instant.now());
    }

    @Test
    void aRequestHoldsAtMostAThousandTexts() {
        assertThat(normalize(1_000).ok().getInt("count")).isEqualTo(1_000);
        assertThat(normalize(1_001).status()).isEqualTo(422);
    }

    @Test
    void onlyHealthIsOpen() {
        Http stranger = http.as(null);
        assertThat(stranger.get("/icu/health").ok())
                .containsOnlyKeys("status", "icu_version", "cache_size", "uptime_seconds");
        assertThat(stranger.get("/icu/cache-stats").status()).isEqualTo(401);
    }

    @Test
    void theExamplesWorkAndShowInTheCache() {
        JsonObject supported = http.get("/icu/supported-operations").ok();
        assertThat(strings(supported, "transliterations")).contains("Any-Latin");
        assertThat(strings(supported, "normalizations")).hasSize(4);
        assertThat(strings(supported, "case_operations")).hasSize(4);
        JsonObject examples = supported.getJsonObject("example_transforms");
        for (String name : examples.keySet()) {
            Map<String, ?> request = Map.of("texts", List.of("é"), "transform_spec", examples.getString(name));
            assertThat(strings(http.post("/icu/transform", request).ok(), "results"))
                    .containsExactly("e");
            http.post("/icu/transform", request).ok();
        }
        JsonObject statistics = http.get("/icu/cache-stats").ok();
        assertThat(strings(statistics, "cached_transforms"))
                .contains("Any-Latin; Latin-ASCII")
                .hasSize(statistics.getInt("total_cached"));
        assertThat(statistics.getInt("total_requests")).isGreaterThanOrEqualTo(6);
        assertThat(statistics.getJsonNumber("cache_hit_rate").doubleValue()).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void theJobTransformsThroughEveryFormatAndNullsStayNull() throws IOException {
        Path input = Files.writeString(folder.resolve("in.jsonl"), ROWS);
        Path parquet = folder.resolve("out.parquet");
        jobs.run("transform-text", "input", input, "output", parquet, "column", "TEXT", "transform", CHAIN);
        Path csv = folder.resolve("out.csv");
        jobs.run(
                "transform-text",
                "input",
                parquet,
                "output",
                csv,
                "column",
                "text",
                "outputColumn",
                "low",
                "transform",
                "lower");
        assertThat(Files.readAllLines(csv))
                .containsExactly("\uFEFFn,text,low", "1,GRIB,grib", "2,,", "3,CAFE,cafe", "4,ZURICH,zurich");
    }

    @Test
    void aBadTransformIsRefusedAndARunawayCostsOneRow() throws IOException {
        Files.writeString(folder.resolve("in.jsonl"), ROWS);
        assertThat(launch(jobs, "No-Such", "keep").refused(400)).contains("No-Such");
        JsonObject execution =
                jobs.end(launch(jobs, "Z > z; a > | aa;", "keep").ok().getInt("id"), "COMPLETED");
        assertThat(jobs.problems(execution)).singleElement().asString().startsWith("transform-refused in.jsonl:3");
        assertThat(folder.resolve("out.jsonl")).usingCharset(UTF_8).hasContent(ROWS.replace("Zü", "zü"));
    }

    @Test
    void aNumberAmongTheTextsAddsNoQuotes() throws IOException {
        Files.writeString(folder.resolve("in.jsonl"), "{\"text\":\"é\\n\"}\n{\"text\":12}\n");
        jobs.end(launch(jobs, "upper", "keep").ok().getInt("id"), "COMPLETED");
        assertThat(folder.resolve("out.jsonl"))
                .usingCharset(UTF_8)
                .hasContent("{\"text\":\"É\\n\"}\n{\"text\":\"12\"}");
    }

    @Test
    void theJobUsesARemoteServiceAndAccountsForItsFailures() throws IOException {
        Files.writeString(folder.resolve("in.jsonl"), ROWS);
        Path output = folder.resolve("out.jsonl");
        String url = proxy().url().replace("//", "//" + http.credentials() + "@") + "/icu";
        try (Product product = new Product(folder).with("ICU_SERVICE_URL", url).with("ICU_BATCH_SIZE", 2)) {
            Jobs remote = product.serve();
            proxy().misbehave(call -> call.body().contains("Zürich") ? call.answer(503, "busy") : forward(call));

            JsonObject kept = remote.end(launch(remote, CHAIN, "keep").ok().getInt("id"), "COMPLETED");
            assertThat(output).usingCharset(UTF_8).hasContent(TRANSFORMED.replace("ZURICH", "Zürich"));
            assertThat(remote.problems(kept))
                    .singleElement()
                    .asString()
                    .startsWith("icu-service-failed in.jsonl:4")
                    .contains("HTTP 503");

            Files.delete(output);
            int failed = launch(remote, CHAIN, "fail").ok().getInt("id");
            assertThat(remote.end(failed, "FAILED") + remote.log(failed) + remote.problems(kept))
                    .contains("onError=fail")
                    .doesNotContain(http.credentials().split(":", 2)[1]);
            assertThat(output).doesNotExist();

            proxy().misbehave(this::forward);
            assertThat(remote.problems(remote.end(remote.restart(failed), "COMPLETED")))
                    .isEmpty();
            assertThat(output).usingCharset(UTF_8).hasContent(TRANSFORMED);

            Files.writeString(folder.resolve("in.jsonl"), "{\"text\":null}");
            proxy().misbehave(call -> call.answer(200, "{\"status\":\"starting\"}"));
            assertThat(remote.end(launch(remote, CHAIN, "keep").ok().getInt("id"), "FAILED")
                            .toString())
                    .contains("healthy");
        }
    }

    private boolean forward(FaultyProxy.Call call) throws IOException {
        Http.Answer answer = http.as(null)
                .send(
                        call.exchange().getRequestMethod(),
                        call.exchange().getRequestURI().toString(),
                        call.body(),
                        "Authorization",
                        call.exchange().getRequestHeaders().getFirst("Authorization"));
        return call.answer(answer.status(), answer.text());
    }

    private Http.Answer launch(Jobs server, String transform, String onError) {
        Path input = folder.resolve("in.jsonl");
        Path output = folder.resolve("out.jsonl");
        return server.launch(
                "transform-text",
                "input",
                input,
                "output",
                output,
                "column",
                "text",
                "transform",
                transform,
                "onError",
                onError);
    }

    private Http.Answer normalize(int count) {
        return http.post("/icu/normalize", Map.of("texts", Collections.nCopies(count, "a"), "form", "NFC"));
    }

    private static List<String> strings(JsonObject object, String key) {
        return object.getJsonArray(key).getValuesAs(JsonString::getString);
    }
}
