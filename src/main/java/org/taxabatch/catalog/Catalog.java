package org.taxabatch.catalog;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The one declaration of jobs and parameters, which feeds checking, help, OpenAPI and the console's form. */
public final class Catalog {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final JsonObject DECLARED = read();

    public static final List<JobDefinition> JOBS = DECLARED.getJsonArray("jobs").getValuesAs(JsonObject.class).stream()
            .map(job -> new JobDefinition(
                    job.getString("name"), job.getString("description"), parameters(job.getJsonArray("parameters"))))
            .toList();

    /** The parameters for translating a single description. */
    public static final JobDefinition TRANSLATE = new JobDefinition(
            "translate",
            "Translate one description.",
            parameters(DECLARED.getJsonObject("groups").getJsonArray("model")));

    private Catalog() {}

    public static Optional<JobDefinition> find(String name) {
        return JOBS.stream().filter(job -> job.name().equals(name)).findAny();
    }

    public static String noSuchJob(String name) {
        return "There is no job \"" + name + "\". The jobs are: "
                + JOBS.stream().map(JobDefinition::name).collect(Collectors.joining(", ")) + ".";
    }

    // An entry is a parameter's name, @ and a group's name, or an object that overrides parts of a declaration.
    private static List<Parameter> parameters(JsonArray entries) {
        List<Parameter> parameters = new ArrayList<>();
        for (JsonValue entry : entries) {
            if (!(entry instanceof JsonString name)) {
                parameters.add(parameter(entry.asJsonObject().getString("name"), entry.asJsonObject()));
            } else if (name.getString().startsWith("@")) {
                parameters.addAll(parameters(DECLARED.getJsonObject("groups")
                        .getJsonArray(name.getString().substring(1))));
            } else {
                parameters.add(parameter(name.getString(), JsonValue.EMPTY_JSON_OBJECT));
            }
        }
        return List.copyOf(parameters);
    }

    private static Parameter parameter(String name, JsonObject overrides) {
        JsonObject declared = JSON.createMergePatch(overrides)
                .apply(DECLARED.getJsonObject("parameters").getJsonObject(name))
                .asJsonObject();
        return new Parameter(
                name,
                Parameter.Kind.valueOf(declared.getString("kind").toUpperCase(Locale.ROOT)),
                declared.getString("description"),
                declared.getBoolean("required", false),
                declared.getString("default", null),
                declared.get("choices") instanceof JsonArray choices
                        ? choices.getValuesAs(JsonString::getString)
                        : List.of(),
                declared.containsKey("minimum") ? declared.getInt("minimum") : null,
                declared.containsKey("maximum") ? declared.getInt("maximum") : null);
    }

    private static JsonObject read() {
        try (JsonReader reader = JSON.createReader(requireNonNull(Catalog.class.getResourceAsStream("jobs.json")))) {
            return reader.readObject();
        }
    }
}
