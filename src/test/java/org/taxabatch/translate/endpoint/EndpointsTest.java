package org.taxabatch.translate.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.testing.ChatMock;
import org.taxabatch.testing.ChatMock.Reply;
import org.taxabatch.testing.Ports;
import org.taxabatch.translate.TranslationSettings;
import org.taxabatch.translate.Translator;
import org.taxabatch.validate.Validator;

@Timeout(60)
class EndpointsTest {
    private static final String TEXT = "Pileus white.";
    private static final String WHITE = "{\"pileus\":{\"color\":[\"white\"]}}";
    private static final Reply GOOD = Reply.saying(WHITE, "stop");
    private static final String KEY = "sk-very-secret";

    private final Map<String, String> settings = new HashMap<>(Map.of("MODEL", "mistral", "KEY", KEY));
    private final Endpoints endpoints = new Endpoints(
            name -> Optional.ofNullable(settings.get(name.replace("TAXABATCH_ENDPOINT_MY_LAB_", ""))),
            Duration.ofMillis(1));
    private ChatMock server;

    @AfterEach
    void close() {
        endpoints.close();
        if (server != null) {
            server.close();
        }
    }

    @Test
    void theRequestCarriesSchemaAndKeyAndTheValuesAreFoundInTheText() throws Exception {
        Translation translation = translate(number -> GOOD);
        assertThat(translation.features().traits())
                .containsExactly(new Trait(List.of("pileus", "color"), "white", new Span(7, 12)));
        assertThat(translation.recipe().model()).isEqualTo("mistral");
        ChatMock.Asked asked = server.asked.get(0);
        assertThat(asked.authorization()).isEqualTo("Bearer " + KEY);
        assertThat(asked.body().getValue("/response_format/json_schema/schema/type"))
                .hasToString("\"object\"");
        assertThat(asked.body().getValue("/messages/0/content").toString()).endsWith(TEXT + "\"");
    }

    @Test
    void anInventedValueIsDroppedOrUnderCheckFlagged() throws Exception {
        Translation dropped =
                translate(number -> Reply.saying(WHITE.replace("\"white\"", "\"white\",\"mauve\""), "stop"));
        assertThat(dropped.features().toJson()).hasToString(WHITE);
        try (Translator checking = endpoints.open(
                "my-lab", new TranslationSettings(null, null, null, null, null, null, "auto", "check", null, null))) {
            assertThat(Validator.validate(TEXT, checking.submit(TEXT).get()).ungrounded())
                    .containsExactly("mauve");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"```json\n%s\n```", "<think>{hm}</think>%s", "%s I hope that {helps"})
    void wordsAroundTheObjectAreLeftOut(String form) throws Exception {
        assertThat(translate(number -> Reply.saying(form.replace("%s", WHITE), "stop"))
                        .features()
                        .toJson())
                .hasToString(WHITE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"length", "stop"})
    void aCutOffAnswerIsPartialWhateverTheServerSays(String finish) throws Exception {
        Translation translation = translate(number -> Reply.saying("{\"pileus\":{\"color\":[\"white\",\"Pile", finish));
        assertThat(translation.status()).isEqualTo(Status.PARTIAL);
        assertThat(translation.reasonText()).startsWith("token-cap");
        assertThat(translation.features().toJson()).hasToString(WHITE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"I cannot help with that.", "", "{pileus: white}"})
    void anAnswerWithoutFeaturesFailsItsDescriptionAlone(String content) throws Exception {
        Translation translation = translate(number -> Reply.saying(content, "stop"));
        assertThat(translation.status()).isEqualTo(Status.FAILED);
        assertThat(translation.reasonText()).startsWith("bad-answer");
    }

    @Test
    void aPromptThatDoesNotFitFailsItsDescriptionAlone() throws Exception {
        assertThat(translate(number -> Reply.error(400, "This model's maximum context length is 512 tokens."))
                        .reasonText())
                .startsWith("context-full");
    }

    @Test
    void passingFaultsAreRetried() throws Exception {
        List<Reply> replies =
                List.of(Reply.error(503, "loading"), Reply.error(0, ""), Reply.error(200, "<html>"), GOOD);
        assertThat(translate(replies::get).status()).isEqualTo(Status.OK);
    }

    @Test
    void aServerThatStallsIsAskedAgain() throws Exception {
        settings.put("TIMEOUT", "1");
        assertThat(translate(number -> {
                            Thread.sleep(number == 0 ? 600_000 : 0);
                            return GOOD;
                        })
                        .status())
                .isEqualTo(Status.OK);
    }

    @Test
    void retryAfterIsKept() throws Exception {
        translate(number -> number == 0 ? new Reply(429, "", Map.of("Retry-After", "1")) : GOOD);
        assertThat(server.asked.get(1).at() - server.asked.get(0).at()).isGreaterThanOrEqualTo(1_000_000_000);
    }

    @Test
    void aPauseUntilTomorrowFailsTheJobAtOnce() {
        String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                Instant.now().plusSeconds(86_400).atOffset(ZoneOffset.UTC));
        assertThatThrownBy(() -> translate(number -> new Reply(429, "", Map.of("Retry-After", date))))
                .hasMessageContaining("asks for a pause of 86");
    }

    @ParameterizedTest
    @CsvSource({"401, 1", "404, 1", "307, 1", "500, 7"})
    void aLastingFaultFailsTheJobAndShowsNoKey(int status, int attempts) {
        assertThatThrownBy(() -> translate(
                        number -> new Reply(status, "No luck with " + KEY, Map.of("Location", "/v1/chat/completions"))))
                .hasCauseInstanceOf(IllegalStateException.class)
                .hasMessageContaining("answers " + status)
                .hasMessageNotContaining(KEY);
        assertThat(server.asked).hasSize(attempts);
    }

    @Test
    void aServerThatKnowsOnlyTheOlderFormOfSchemaGetsThat() throws Exception {
        translate(number -> number == 0 ? Reply.error(500, "'loc': ('body', 'response_format', 'type')") : GOOD);
        assertThat(server.asked.get(1).body().getJsonObject("response_format")).containsOnlyKeys("type", "schema");
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 500, 503})
    void aPassingFaultThatMentionsTheSchemaDoesNotChangeItsForm(int status) throws Exception {
        translate(number -> number == 0 ? Reply.error(status, "worker died compiling response_format") : GOOD);
        assertThat(forms()).containsExactly("json_schema", "json_schema");
    }

    @Test
    void theOlderFormIsRememberedOnlyOnceItHasWorked() throws Exception {
        Reply refusal = Reply.error(400, "response_format is not supported");
        serve(number -> number < 3 ? refusal : GOOD);
        try (Translator translator = open()) {
            assertThatThrownBy(translator.submit(TEXT)::get).hasMessageContaining("answers 400");
            translator.submit(TEXT).get();
            translator.submit(TEXT).get();
        }
        assertThat(forms()).containsExactly("json_schema", "json_object", "json_schema", "json_object", "json_object");
    }

    private List<String> forms() {
        return server.asked.stream()
                .map(asked -> asked.body().getJsonObject("response_format").getString("type"))
                .toList();
    }

    @Test
    void concurrencyIsReachedAndBoundedOverAllJobs() throws Exception {
        settings.put("CONCURRENCY", "3");
        CountDownLatch three = new CountDownLatch(3);
        serve(number -> {
            three.countDown();
            three.await();
            Thread.sleep(30);
            return GOOD;
        });
        try (Translator one = open();
                Translator other = open()) {
            assertThat(IntStream.range(0, 18)
                            .mapToObj(i -> (i % 2 == 0 ? one : other).submit(TEXT))
                            .toList())
                    .allMatch(result -> result.join().status() == Status.OK);
        }
        assertThat(server.mostAtOnce).hasValue(3);
    }

    @Test
    void faultySettingsAreNamedWithoutTheirSecrets() {
        assertThatThrownBy(this::open)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("TAXABATCH_ENDPOINT_MY_LAB_URL");
        settings.put("URL", "http://me:secret@127.0.0.1/v1");
        assertThatThrownBy(this::open).hasMessageContaining("no login").hasMessageNotContaining("secret");
        settings.putAll(Map.of("URL", "http://127.0.0.1:" + Ports.free(), "CONCURRENCY", "0"));
        assertThatThrownBy(this::open).hasMessageContaining("CONCURRENCY must be");
        settings.remove("CONCURRENCY");
        assertThatThrownBy(() -> endpoints.check(
                        "my-lab",
                        new TranslationSettings(Path.of("m"), null, null, null, null, null, "auto", null, null, null)))
                .hasMessageContaining("Leave out model=");
    }

    private void serve(ChatMock.Script script) throws IOException {
        server = new ChatMock(script);
        settings.put("URL", server.url());
    }

    private Translator open() {
        return endpoints.open("my-lab", TranslationSettings.DEFAULTS);
    }

    private Translation translate(ChatMock.Script script) throws Exception {
        serve(script);
        try (Translator translator = open()) {
            return translator.submit(TEXT).get();
        }
    }
}
