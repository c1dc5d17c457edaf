package org.taxabatch.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Drives jobs through the REST API. Parameters are given as name, value, name, value. */
public record Jobs(Http http) {
    public static Map<String, String> parameters(Object... pairs) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            parameters.put(pairs[i].toString(), pairs[i + 1].toString());
        }
        return parameters;
    }

    public Http.Answer launch(String job, Object... pairs) {
        return http.post("/api/jobs/" + job + "/executions", parameters(pairs));
    }

    public int start(String job, Object... pairs) {
        return launch(job, pairs).ok().getInt("id");
    }

    /** Runs a job that must complete. */
    public JsonObject run(String job, Object... pairs) {
        return end(start(job, pairs), "COMPLETED");
    }

    public JsonObject get(int id) {
        return http.get("/api/executions/" + id).ok();
    }

    public JsonObject end(int id, String status) {
        JsonObject execution = http.get("/api/executions/" + id + "?wait=400").ok();
        assertThat(execution.getString("status")).as(execution.toString()).isEqualTo(status);
        return execution;
    }

    public Http.Answer act(int id, String action) {
        return http.post("/api/executions/" + id + "/" + action, Map.of());
    }

    public int restart(int id) {
        return act(id, "restart").ok().getInt("id");
    }

    public void awaitProgress(int id, String step, int done) {
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(3))
                .until(() -> step(get(id), step).getInt("done", -1) >= done);
    }

    /** Each problem as {@code cause item: detail}. */
    public List<String> problems(JsonObject execution) {
        return http.get("/api/executions/" + execution.getInt("id") + "/problems?limit=1000").items().stream()
                .map(problem -> problem.getString("cause") + " " + problem.getString("item") + ": "
                        + problem.getString("detail"))
                .toList();
    }

    public String log(int id) {
        return http.get("/api/executions/" + id + "/log").items().stream()
                .map(line -> line.getString("message"))
                .collect(Collectors.joining("\n"));
    }

    /** Empty if the step has not begun. */
    public static JsonObject step(JsonObject execution, String name) {
        return execution.getJsonArray("steps").getValuesAs(JsonObject.class).stream()
                .filter(step -> step.getString("name").equals(name))
                .findAny()
                .orElse(JsonValue.EMPTY_JSON_OBJECT);
    }

    public static int count(JsonObject execution, String step, String name) {
        return step(execution, step).getJsonObject("summary").getInt(name, 0);
    }
}
