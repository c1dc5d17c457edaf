package org.taxabatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.taxabatch.store.JsonFields;

/** A JSON client for the servers under test. */
public record Http(String url, String credentials) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, HttpHeaders headers, ByteBuffer body) {
        public byte[] bytes() {
            byte[] bytes = new byte[body.remaining()];
            body.duplicate().get(bytes);
            return bytes;
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public JsonValue value() {
            return JsonFields.JSON.createReader(new StringReader(text())).readValue();
        }

        public JsonObject json() {
            return value().asJsonObject();
        }

        public List<JsonObject> items() {
            return ok().getJsonArray("items").getValuesAs(JsonObject.class);
        }

        public JsonObject ok() {
            assertThat(status).as(text()).isBetween(200, 299);
            return json();
        }

        public String refused(int expected) {
            assertThat(status).as(text()).isEqualTo(expected);
            assertThat(headers.firstValue("Content-Type").orElse("")).startsWith("application/problem+json");
            assertThat(json().getInt("status")).isEqualTo(expected);
            return json().getString("detail");
        }
    }

    public Http as(String others) {
        return new Http(url, others);
    }

    public Answer get(String path) {
        return send("GET", path, "");
    }

    public Answer post(String path, Map<String, ?> body, String... headers) {
        return send(
                "POST", path, JsonFields.JSON.createObjectBuilder(body).build().toString(), headers);
    }

    public Answer send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(11))
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        if (credentials != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            HttpResponse<byte[]> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), ByteBuffer.wrap(response.body()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
