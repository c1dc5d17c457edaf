package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.integer;
import static org.taxabatch.store.JsonFields.list;
import static org.taxabatch.store.JsonFields.object;
import static org.taxabatch.store.JsonFields.orNull;
import static org.taxabatch.store.JsonFields.text;
import static org.taxabatch.store.JsonFields.texts;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Span;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Trait;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;

/** The fields of a stored taxon that hold one translation and the verdict on it. */
public record StoredResult(StoredTaxon taxon, ResultColumns columns) {
    private static final int FORMAT = 1;

    boolean isOurs() {
        return madeBy().containsKey("description_hash");
    }

    /** The translation of the present description, if there is one. */
    public Optional<Translation> translation() {
        JsonObject document = taxon.document();
        JsonObject madeBy = madeBy();
        StoredTaxon.requireFormat(document, madeBy, FORMAT);
        String hash = Sha256.hex(taxon.description());
        Optional<Status> status = Arrays.stream(Status.values())
                .filter(known -> known.label().equals(text(document, columns.status())))
                .findAny();
        if (!hash.equals(text(madeBy, "description_hash"))) {
            return Optional.empty();
        }
        return status.map(known -> new Translation(
                new Features(list(document, columns.spans(), JsonObject.class).stream()
                        .map(StoredResult::trait)
                        .toList()),
                known,
                Optional.ofNullable(text(document, columns.reason()))
                        .map(Reason::parse)
                        .orElse(null),
                texts(document, columns.notes()),
                new Recipe(
                        madeBy.getString("model", ""),
                        madeBy.getString("model_hash", ""),
                        text(madeBy, "adapter_hash"),
                        madeBy.getString("prompt_hash", "")),
                hash));
    }

    /** The feature tree as stored, which someone may have edited since. */
    public JsonValue features() {
        return taxon.document().getOrDefault(columns.features(), JsonValue.NULL);
    }

    public boolean wasMadeIn(String run) {
        return run.equals(text(madeBy(), "run"));
    }

    public StoredTaxon with(Translation translation, String run) {
        Recipe recipe = translation.recipe();
        return new StoredTaxon(JSON.createObjectBuilder(taxon.document())
                .add(
                        columns.features(),
                        translation.status() == Status.FAILED
                                ? JsonValue.NULL
                                : translation.features().toJson())
                .add(columns.status(), translation.status().label())
                .add(columns.reason(), orNull(translation.reasonText()))
                .add(columns.spans(), spans(translation.features()))
                .add(columns.notes(), JSON.createArrayBuilder(translation.notes()))
                .add(
                        columns.madeBy(),
                        JSON.createObjectBuilder()
                                .add("format", FORMAT)
                                .add("model", recipe.model())
                                .add("model_hash", recipe.modelHash())
                                .add("adapter_hash", orNull(recipe.adapterHash()))
                                .add("prompt_hash", recipe.promptHash())
                                .add("description_hash", translation.descriptionHash())
                                .add("run", run))
                .remove(columns.valid())
                .remove(columns.coverage())
                .remove(columns.ungrounded())
                .remove(columns.missedSizes())
                .build());
    }

    public StoredTaxon with(Validation validation) {
        return new StoredTaxon(JSON.createObjectBuilder(taxon.document())
                .add(columns.valid(), validation.valid())
                // Whole numbers come back from CouchDB without their ".0", and would look changed.
                .add(
                        columns.coverage(),
                        new BigDecimal(String.format(Locale.ROOT, "%.3f", validation.coverage())).stripTrailingZeros())
                .add(columns.ungrounded(), JSON.createArrayBuilder(validation.ungrounded()))
                .add(columns.missedSizes(), JSON.createArrayBuilder(validation.missedSizes()))
                .build());
    }

    /** Each value with its path and its place in the description. */
    public static JsonArray spans(Features features) {
        JsonArrayBuilder spans = JSON.createArrayBuilder();
        for (Trait trait : features.traits()) {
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

    private static Trait trait(JsonObject span) {
        Integer start = integer(span, "start");
        Integer end = integer(span, "end");
        return new Trait(
                texts(span, "path"),
                span.getString("value", ""),
                start == null || end == null ? null : new Span(start, end),
                span.get("confidence") instanceof JsonNumber confidence ? confidence.doubleValue() : null);
    }

    private JsonObject madeBy() {
        return object(taxon.document(), columns.madeBy());
    }
}
