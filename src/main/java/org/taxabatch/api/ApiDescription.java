package org.taxabatch.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonPatchBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import java.util.List;
import org.taxabatch.catalog.JobDefinition;
import org.taxabatch.catalog.JobPlan;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.store.JsonFields;

/** The OpenAPI document: what the build read from the resources, with each job's parameters, the login and the errors. */
final class ApiDescription {
    private static final String LAUNCH = "/api/jobs/{name}/executions";
    private static final JsonObject SECURITY = JsonFields.parse("""
            {"security": [{"basic": []}],
             "components": {
               "securitySchemes": {"basic": {"type": "http", "scheme": "basic"}},
               "schemas": {"ProblemDetails": {"type": "object", "required": ["title", "status", "detail"], "properties": {
                 "type": {"type": "string"}, "title": {"type": "string"}, "status": {"type": "integer"}, "detail": {"type": "string"}, "code": {"type": "string"}}}}}}
            """);
    private static final JsonObject ERROR = JsonFields.parse("""
            {"description": "An error, as RFC 9457 has it",
             "content": {"application/problem+json": {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}}
            """);

    private ApiDescription() {}

    static JsonObject of(List<JobPlan> jobs) {
        JsonObject scanned;
        try (JsonReader reader =
                JSON.createReader(requireNonNull(ApiDescription.class.getResourceAsStream("/openapi/openapi.json")))) {
            scanned = reader.readObject();
        }
        JsonPatchBuilder patch = JSON.createPatchBuilder();
        scanned.getJsonObject("paths")
                .forEach((path, methods) -> methods.asJsonObject().forEach((method, operation) -> {
                    String at = pointer(path) + "/" + method;
                    patch.add(at + "/responses/default", ERROR);
                    JsonArray parameters = requireNonNullElse(
                            operation.asJsonObject().getJsonArray("parameters"), JsonValue.EMPTY_JSON_ARRAY);
                    for (int i = 0; i < parameters.size(); i++) {
                        if (parameters.getJsonObject(i).getString("name").equals("limit")) {
                            patch.add(at + "/parameters/" + i + "/schema/minimum", 1)
                                    .add(at + "/parameters/" + i + "/schema/maximum", Requests.LONGEST_PAGE);
                        }
                    }
                    if (operation.asJsonObject().getJsonObject("responses").containsKey("400")) {
                        patch.remove(at + "/responses/400");
                    }
                    if (path.startsWith("/api/health")) {
                        patch.add(at + "/security", JsonValue.EMPTY_JSON_ARRAY);
                    }
                }));
        JsonObject launch = scanned.getJsonObject("paths").getJsonObject(LAUNCH).getJsonObject("post");
        List<JsonValue> headers = launch.getJsonArray("parameters").stream()
                .filter(parameter -> parameter.asJsonObject().getString("in").equals("header"))
                .toList();
        for (JobPlan plan : jobs) {
            JobDefinition job = plan.definition();
            String at = pointer(LAUNCH.replace("{name}", job.name()));
            patch.copy(at, pointer(LAUNCH))
                    .add(at + "/post/summary", job.description())
                    .add(
                            at + "/post/parameters",
                            JSON.createArrayBuilder(headers).build())
                    .add(at + "/post/requestBody/content/application~1json/schema", schema(job));
        }
        return JSON.createMergePatch(SECURITY)
                .apply(patch.remove(pointer(LAUNCH)).build().apply(scanned))
                .asJsonObject();
    }

    private static JsonObject schema(JobDefinition job) {
        JsonObjectBuilder properties = JSON.createObjectBuilder();
        job.parameters().forEach(parameter -> properties.add(parameter.name(), schema(parameter)));
        return JSON.createObjectBuilder()
                .add("type", "object")
                .add("additionalProperties", false)
                .add(
                        "required",
                        JSON.createArrayBuilder(job.parameters().stream()
                                .filter(Parameter::required)
                                .map(Parameter::name)
                                .toList()))
                .add("properties", properties)
                .build();
    }

    private static JsonObjectBuilder schema(Parameter parameter) {
        JsonObjectBuilder schema = JSON.createObjectBuilder()
                .add("description", parameter.description())
                .add("type", "string");
        String usual = parameter.defaultValue();
        if (usual != null) {
            schema.add("default", usual);
        }
        return switch (parameter.kind()) {
            case INTEGER ->
                schema.add("type", "integer")
                        .add("minimum", requireNonNull(parameter.minimum()))
                        .add("maximum", requireNonNull(parameter.maximum()));
            case BOOLEAN -> schema.add("type", "boolean").add("default", Boolean.parseBoolean(usual));
            case CHOICE -> schema.add("enum", JSON.createArrayBuilder(parameter.choices()));
            default -> schema;
        };
    }

    private static String pointer(String path) {
        return "/paths/" + path.replace("/", "~1");
    }
}
