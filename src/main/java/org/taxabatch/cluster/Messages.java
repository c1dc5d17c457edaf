package org.taxabatch.cluster;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonReaderFactory;
import jakarta.json.JsonString;
import jakarta.json.JsonWriter;
import jakarta.json.JsonWriterFactory;
import jakarta.json.spi.JsonProvider;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;

/** The bodies of messages. Each reader gives nothing for a body that is malformed or of another version. */
final class Messages {
    static final int VERSION = 2;

    private static final JsonProvider JSON = JsonProvider.provider();
    // Factories keep their buffers, which the provider allocates anew for every message.
    private static final JsonReaderFactory READERS = JSON.createReaderFactory(Map.of());
    private static final JsonWriterFactory WRITERS = JSON.createWriterFactory(Map.of());

    private Messages() {}

    static String work(String description, Recipe recipe) {
        return write(JSON.createObjectBuilder().add("recipe", json(recipe)).add("description", description));
    }

    /** The description, if it is asked for under this recipe. */
    static Optional<String> readWork(String body, Recipe recipe) {
        return read(body, json -> recipe(json).givesSameResults(recipe) ? json.getString("description") : null);
    }

    static String result(Translation translation) {
        JsonArrayBuilder traits = JSON.createArrayBuilder();
        for (Trait trait : translation.features().traits()) {
            JsonObjectBuilder json = JSON.createObjectBuilder()
                    .add("path", JSON.createArrayBuilder(trait.path()))
                    .add("value", trait.value());
            if (trait.confidence() != null) {
                json.add("confidence", trait.confidence());
            }
            Span span = trait.span();
            traits.add(span == null ? json : json.add("start", span.start()).add("end", span.end()));
        }
        JsonObjectBuilder json = JSON.createObjectBuilder()
                .add("recipe", json(translation.recipe()))
                .add("descriptionHash", translation.descriptionHash())
                .add("status", translation.status().label())
                .add("notes", JSON.createArrayBuilder(translation.notes()))
                .add("traits", traits);
        return write(translation.reasonText() == null ? json : json.add("reason", translation.reasonText()));
    }

    static Optional<Translation> readResult(String body) {
        return read(
                body,
                json -> new Translation(
                        new Features(json.getJsonArray("traits").getValuesAs(JsonObject.class).stream()
                                .map(Messages::trait)
                                .toList()),
                        Status.of(json.getString("status")),
                        json.containsKey("reason") ? Reason.parse(json.getString("reason")) : null,
                        json.getJsonArray("notes").getValuesAs(JsonString::getString),
                        recipe(json),
                        json.getString("descriptionHash")));
    }

    static String presence(Presence presence) {
        return write(JSON.createObjectBuilder()
                .add("worker", presence.name())
                .add("recipe", json(presence.recipe()))
                .add("capacity", presence.capacity())
                .add("busy", presence.busy()));
    }

    static Optional<Presence> readPresence(String body) {
        return read(
                body,
                json -> new Presence(
                        json.getString("worker"), recipe(json), json.getInt("capacity"), json.getInt("busy")));
    }

    static JsonObject json(Recipe recipe) {
        JsonObjectBuilder json = JSON.createObjectBuilder()
                .add("model", recipe.model())
                .add("modelHash", recipe.modelHash())
                .add("promptHash", recipe.promptHash());
        return (recipe.adapterHash() == null ? json : json.add("adapterHash", recipe.adapterHash())).build();
    }

    private static Recipe recipe(JsonObject message) {
        JsonObject json = message.getJsonObject("recipe");
        return new Recipe(
                json.getString("model"),
                json.getString("modelHash"),
                json.getString("adapterHash", null),
                json.getString("promptHash"));
    }

    private static Trait trait(JsonObject json) {
        List<String> path = json.getJsonArray("path").getValuesAs(JsonString::getString);
        if (path.isEmpty()) {
            throw new BadInputException("bad-setting", "A value has no keys.");
        }
        return new Trait(
                path,
                json.getString("value"),
                json.containsKey("start") ? new Span(json.getInt("start"), json.getInt("end")) : null,
                json.get("confidence") instanceof JsonNumber confidence ? confidence.doubleValue() : null);
    }

    private static String write(JsonObjectBuilder json) {
        StringWriter text = new StringWriter();
        try (JsonWriter writer = WRITERS.createWriter(text)) {
            writer.write(json.add("version", VERSION).build());
        }
        return text.toString();
    }

    private static <T> Optional<T> read(String body, Function<JsonObject, @Nullable T> parser) {
        try (JsonReader reader = READERS.createReader(new StringReader(body))) {
            JsonObject json = reader.readObject();
            return json.getInt("version") == VERSION ? Optional.ofNullable(parser.apply(json)) : Optional.empty();
        } catch (RuntimeException malformed) {
            // JSON-P reports a missing field as a NullPointerException, and a wrong type as a ClassCastException.
            return Optional.empty();
        }
    }
}
