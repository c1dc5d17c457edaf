package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.integer;
import static org.taxabatch.store.JsonFields.list;
import static org.taxabatch.store.JsonFields.orNull;
import static org.taxabatch.store.JsonFields.texts;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Trait;

/** Values with their paths and places, as {@code spans_json} holds them. */
public final class StoredSpans {
    private StoredSpans() {}

    public static JsonArray write(List<Trait> traits) {
        JsonArrayBuilder spans = JSON.createArrayBuilder();
        for (Trait trait : traits) {
            Span span = trait.span();
            spans.add(JSON.createObjectBuilder()
                    .add("path", JSON.createArrayBuilder(trait.path()))
                    .add("value", trait.value())
                    .add("start", orNull(span == null ? null : span.start()))
                    .add("end", orNull(span == null ? null : span.end()))
                    .add(
                            "confidence",
                            trait.confidence() == null
                                    ? JsonValue.NULL
                                    : JSON.createValue(BigDecimal.valueOf(trait.confidence())
                                            .stripTrailingZeros())));
        }
        return spans.build();
    }

    public static List<Trait> read(JsonObject holder, String field) {
        return list(holder, field, JsonObject.class).stream()
                .map(StoredSpans::trait)
                .filter(trait -> !trait.path().isEmpty())
                .toList();
    }

    private static Trait trait(JsonObject span) {
        Integer start = integer(span, "start");
        Integer end = integer(span, "end");
        return new Trait(
                texts(span, "path"),
                span.getString("value", ""),
                start == null || end == null ? null : new Span(start, end),
                span.get("confidence") instanceof JsonNumber confidence ? confidence.doubleValue() : null);
    }
}
