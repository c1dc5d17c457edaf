package org.taxabatch.icu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.taxabatch.icu.TextTransformer.Result;

class RemoteTransformerTest {
    private enum Fault {
        UNAVAILABLE,
        STALLED_BODY,
        NOT_JSON,
        NO_RESULTS
    }

    private static final String PASSWORD = "s3cret@+";
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final String url =
            "http://ann:s3cret%40+@localhost:" + server.getAddress().getPort() + "/icu/";
    private final Queue<Fault> faults = new ConcurrentLinkedQueue<>();
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final Set<Integer> connections = ConcurrentHashMap.newKeySet();
    private volatile String health = "healthy";

    RemoteTransformerTest() throws IOException {
        server.createContext("/icu/health", exchange -> answer(exchange, 200, "{\"status\":\"" + health + "\"}"));
        server.createContext("/icu/", this::upperCase);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void textsGoInBatchesOverAKeptConnectionAndNullsStayHere() throws IOException {
        List<Result> results = connect("upper", TIMEOUT).transform(Arrays.asList("a", null, "b", "c"));
        assertThat(results).containsExactly(Result.of("A"), Result.of(null), Result.of("B"), Result.of("C"));
        assertThat(calls).hasSize(2);
        assertThat(connections).hasSize(1);
    }

    @Test
    void eachStepGoesToItsRoute() throws IOException {
        connect("NFC, reverse:Latin-Greek, upper:tr, Any-Latin; Lower, fold, a > b;", TIMEOUT)
                .transform(List.of("1"));
        assertThat(String.join("\n", calls).replace("\"texts\":[\"1\"],", "")).isEqualTo("""
                /icu/normalize {"form":"NFC"}
                /icu/transliterate {"transform_id":"Latin-Greek","reverse":true}
                /icu/case-mapping {"operation":"upper","locale":"tr"}
                /icu/transform {"transform_spec":"Any-Latin; Lower"}
                /icu/case-mapping {"operation":"fold","locale":"en"}
                /icu/transform {"transform_spec":"a > b;"}""");
    }

    @Test
    void theThirdTryCounts() throws IOException {
        TextTransformer transformer = connect("upper", Duration.ofSeconds(2));
        faults.addAll(List.of(Fault.STALLED_BODY, Fault.NOT_JSON));
        assertThat(transformer.transform(List.of("a"))).containsExactly(Result.of("A"));
    }

    @Test
    void aFailedCallKeepsItsTextsAndSaysWhyWithoutThePassword() throws IOException {
        TextTransformer transformer = connect("upper", TIMEOUT);
        faults.addAll(List.of(Fault.UNAVAILABLE, Fault.UNAVAILABLE, Fault.UNAVAILABLE, Fault.NO_RESULTS));
        List<Result> results = transformer.transform(List.of("a", "b", "c", "d", "e"));
        assertThat(results).extracting(Result::text).containsExactly("a", "b", "c", "d", "E");
        assertThat(results.get(1).toString())
                .contains("icu-service-failed", "HTTP 503")
                .doesNotContain("s3cret");
        assertThat(results.get(3).toString()).contains("one result for each text");
    }

    @Test
    void aRefusedTextDoesNotTakeItsNeighbourWithIt() throws IOException {
        List<Result> results = connect("upper", TIMEOUT).transform(List.of("poison", "b"));
        assertThat(results.get(0).toString()).contains("poison", "transform-refused");
        assertThat(results.get(1)).isEqualTo(Result.of("B"));
    }

    @Test
    void anUnusableServiceIsRefusedAtTheStart() {
        TextOperation upper = TextOperation.parse("upper");
        assertThatIOException()
                .isThrownBy(() -> new RemoteTransformer(upper, url.replace("s3cret", "wr0ng"), 2, TIMEOUT))
                .withMessageContaining("user and password")
                .withMessageNotContaining("wr0ng");
        health = "starting";
        assertThatIOException().isThrownBy(() -> connect("upper", TIMEOUT)).withMessageContaining("healthy");
        server.stop(0);
        assertThatIOException().isThrownBy(() -> connect("upper", TIMEOUT)).withMessageContaining("cannot be reached");
    }

    @Test
    void aMalformedUrlIsNotQuoted() {
        for (String bad :
                List.of("http://ann:s3cret x@localhost", "ann:s3cret@localhost", "http://ann:1/s3cret@localhost")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> new ServiceUrl(bad))
                    .withMessageNotContaining("s3cret")
                    .withNoCause();
        }
    }

    private TextTransformer connect(String spec, Duration timeout) throws IOException {
        TextTransformer transformer =
                new RemoteTransformer(TextOperation.parse(spec), new IcuClient(url, timeout, Duration.ofMillis(5)), 2);
        calls.clear();
        return transformer;
    }

    private void upperCase(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        calls.add(exchange.getRequestURI() + " " + body);
        connections.add(exchange.getRemoteAddress().getPort());
        String expected = "Basic " + Base64.getEncoder().encodeToString(("ann:" + PASSWORD).getBytes(UTF_8));
        Fault fault = faults.poll();
        if (!expected.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            answer(exchange, 401, "<html>");
        } else if (body.contains("poison")) {
            answer(exchange, 400, "{\"detail\":\"no\"}");
        } else if (fault == null) {
            String texts = body.substring(body.indexOf('['), body.indexOf(']') + 1);
            answer(exchange, 200, "{\"results\":" + texts.toUpperCase(Locale.ROOT) + "}");
        } else {
            switch (fault) {
                case UNAVAILABLE -> answer(exchange, 503, "{\"detail\":\"busy, " + PASSWORD + "\"}");
                case STALLED_BODY -> exchange.sendResponseHeaders(200, 100);
                case NOT_JSON -> answer(exchange, 200, "<html>");
                case NO_RESULTS -> answer(exchange, 200, "{\"results\":[]}");
            }
        }
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
