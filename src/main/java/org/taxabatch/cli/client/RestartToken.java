package org.taxabatch.cli.client;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.error.BadInputException;
import org.taxabatch.home.Home;

/**
 * A file that remembers an unfinished run. It is written before the launch, and its key makes the launch idempotent,
 * so no kill of the client can leave a job that the file does not lead to.
 *
 * @param request the job and its parameters
 * @param isOld whether an earlier command wrote it
 */
public record RestartToken(Path file, String key, JsonObject request, boolean isOld) {
    private static final int FORMAT = 1;

    /** The token in {@code file} if it is for this request, or else a new one. */
    public static RestartToken open(Path file, JobDefinition job, Map<String, String> parameters) throws IOException {
        JsonObject request = request(job, parameters);
        String text = Files.exists(file) ? Files.readString(file) : "";
        if (!text.isBlank()) {
            JsonObject stored = parse(file, text);
            if (stored.get("request") instanceof JsonObject earlier
                    && job.name().equals(earlier.getString("job", ""))
                    && request.equals(request(job, texts(earlier.get("parameters"))))) {
                return new RestartToken(file, stored.getString("key"), request, true);
            }
            System.err.println(file + " is from a run with other parameters. Starting afresh.");
        }
        return fresh(file, request);
    }

    private static JsonObject request(JobDefinition job, Map<String, String> parameters) {
        return ApiClient.JSON
                .createObjectBuilder(Map.of("job", job.name(), "parameters", job.shaping(parameters)))
                .build();
    }

    private static Map<String, String> texts(@Nullable JsonValue parameters) {
        Map<String, String> texts = new TreeMap<>();
        if (parameters instanceof JsonObject object) {
            object.keySet().forEach(name -> texts.put(name, object.getString(name, "")));
        }
        return texts;
    }

    public static RestartToken fresh(Path file, JsonObject request) throws IOException {
        RestartToken token = new RestartToken(file, UUID.randomUUID().toString(), request, false);
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        token.save(JsonValue.NULL);
        return token;
    }

    public void save(JsonValue execution) throws IOException {
        Home.write(
                file,
                ApiClient.JSON
                                .createObjectBuilder()
                                .add("format", FORMAT)
                                .add("execution", execution)
                                .add("key", key)
                                .add("request", request)
                                .build()
                        + "\n");
    }

    private static JsonObject parse(Path file, String text) {
        try (JsonReader reader = ApiClient.JSON.createReader(new StringReader(text))) {
            if (reader.readValue() instanceof JsonObject token
                    && token.getInt("format", 0) == FORMAT
                    && token.get("key") instanceof JsonString) {
                return token;
            }
            throw new JsonException("not a token");
        } catch (JsonException e) {
            throw new BadInputException(
                    "bad-usage", file + " is not a restart token, so it is left alone. Name another file.", e);
        }
    }
}
