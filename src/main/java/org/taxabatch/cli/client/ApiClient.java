package org.taxabatch.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonGenerator;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import org.taxabatch.cli.Exit;

/** One server's REST API. An IOException means that the server did not answer. */
public final class ApiClient {
    static final JsonProvider JSON = JsonProvider.provider();
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    private final String url;
    private final String credentials;

    /** {@code credentials} is {@code name:password}. */
    public ApiClient(String url, String credentials) {
        this.url = url;
        this.credentials = credentials;
    }

    String url() {
        return url;
    }

    public JsonObject get(String path) throws IOException, InterruptedException {
        return send(request(path).timeout(Duration.ofSeconds(60))).asJsonObject();
    }

    public JsonValue send(String method, String path, Map<String, ?> body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = request(path)
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(
                                        JSON.createObjectBuilder(body).build().toString()));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    public JsonObject post(String path, Map<String, ?> body, String... headers)
            throws IOException, InterruptedException {
        return send("POST", path, body, headers).asJsonObject();
    }

    /** Goes through all pages of a list. {@code path} ends in {@code ?} or {@code &}. */
    public void forEach(String path, Consumer<JsonObject> action) throws IOException, InterruptedException {
        for (String after = "0"; after != null; ) {
            JsonObject page = get(path + "limit=1000&after=" + after);
            page.getJsonArray("items").getValuesAs(JsonObject.class).forEach(action);
            after = page.getString("next", null);
        }
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public static String pretty(JsonValue value) {
        StringWriter text = new StringWriter();
        JSON.createWriterFactory(Map.of(JsonGenerator.PRETTY_PRINTING, true))
                .createWriter(text)
                .write(value);
        return text.toString().strip();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + "/api" + path))
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
    }

    private JsonValue send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        int status = response.statusCode();
        if (status == 401) {
            throw new Exit(
                    Exit.BAD_USAGE,
                    url + " does not know this user and password. Set TAXABATCH_USER and TAXABATCH_PASSWORD.");
        }
        if (status == 204) {
            return JsonValue.EMPTY_JSON_OBJECT;
        }
        // A server that is starting or ending, and a proxy before it, answer with pages of their own.
        if (!response.headers().firstValue("Content-Type").orElse("").contains("json")) {
            throw new IOException("it answered " + status + ", but not as taxabatch does");
        }
        JsonValue body;
        try (JsonReader reader = JSON.createReader(new StringReader(response.body()))) {
            body = reader.readValue();
        }
        if (status < 300) {
            return body;
        }
        String detail = body.asJsonObject().getString("detail", "The server answered " + status + ".");

        throw new Rejection(status, detail);
    }

    /** The server's refusal of a request. */
    public static final class Rejection extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int status;

        Rejection(int status, String detail) {
            super(detail);
            this.status = status;
        }

        public int status() {
            return status;
        }

        public Exit exit() {
            return new Exit(status >= 429 ? Exit.FAILED : Exit.BAD_USAGE, String.valueOf(getMessage()));
        }
    }
}
