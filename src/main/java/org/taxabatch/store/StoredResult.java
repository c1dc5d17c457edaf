package org.taxabatch.store;

import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.orNull;
import static org.taxabatch.store.JsonFields.text;
import static org.taxabatch.store.JsonFields.texts;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;
import org.taxabatch.taxon.Validation;

/** The fields of a stored taxon that hold one model's translation and the verdict on it. */
public record StoredResult(StoredTaxon taxon, ResultColumns columns) {
    private static final int FORMAT = 1;

    /** The model's translation of the present description, if there is one, whatever people have made of it. */
    public Optional<Translation> translation() {
        return anyTranslation().filter(made -> made.descriptionHash().equals(Sha256.hex(taxon.description())));
    }

    /** Also of an earlier description. */
    Optional<Translation> anyTranslation() {
        JsonObject document = taxon.document();
        ResultFields fields = fields();
        JsonObject madeBy = fields.madeBy();
        StoredTaxon.requireFormat(document, madeBy, FORMAT);
        return fields.status()
                .filter(known -> fields.holdsResult())
                .map(known -> new Translation(
                        new Features(StoredSpans.read(document, fields.of(columns.spans()))),
                        known,
                        Optional.ofNullable(text(document, fields.of(columns.reason())))
                                .map(Reason::parse)
                                .orElse(null),
                        texts(document, fields.of(columns.notes())),
                        new Recipe(
                                madeBy.getString("model", ""),
                                madeBy.getString("model_hash", ""),
                                text(madeBy, "adapter_hash"),
                                madeBy.getString("prompt_hash", "")),
                        madeBy.getString("description_hash", "")));
    }

    public StoredCorrections corrections() {
        return new StoredCorrections(this);
    }

    /** The feature tree that stands: a person's if there is one, even where an edit has spoilt its shape. */
    public JsonValue features() {
        return corrections().standing().map(Correction::features).orElseGet(this::featuresField);
    }

    JsonValue featuresField() {
        return taxon.document().getOrDefault(columns.features(), JsonValue.NULL);
    }

    public boolean wasMadeIn(String run) {
        return run.equals(run());
    }

    String run() {
        return fields().madeBy().getString("run", "");
    }

    /** This document with a new translation. What a person has made of the last one stays, and still stands. */
    public StoredTaxon with(Translation translation, String run) {
        StoredResult settled = corrections().settled();
        ResultFields fields = settled.fields();
        Recipe recipe = translation.recipe();
        JsonValue tree = translation.status() == Status.FAILED
                ? JsonValue.NULL
                : translation.features().toJson();
        JsonObjectBuilder next = JSON.createObjectBuilder(settled.taxon().document())
                .add(columns.features(), settled.corrections().recordedEdit().orElse(tree))
                .add(fields.toWrite(columns.status()), translation.status().label())
                .add(fields.toWrite(columns.reason()), orNull(translation.reasonText()))
                .add(fields.toWrite(columns.spans()), spans(translation.features()))
                .add(fields.toWrite(columns.notes()), JSON.createArrayBuilder(translation.notes()))
                .add(
                        fields.toWrite(columns.madeBy()),
                        JSON.createObjectBuilder()
                                .add("format", FORMAT)
                                .add("model", recipe.model())
                                .add("model_hash", recipe.modelHash())
                                .add("adapter_hash", orNull(recipe.adapterHash()))
                                .add("prompt_hash", recipe.promptHash())
                                .add("description_hash", translation.descriptionHash())
                                .add("run", run));
        for (String verdict :
                List.of(columns.valid(), columns.coverage(), columns.ungrounded(), columns.missedSizes())) {
            if (fields.toWrite(verdict).equals(verdict)) {
                next.remove(verdict);
            } else {
                // Until the verdict comes, this says that the plain name is someone else's.
                next.addNull(fields.toWrite(verdict));
            }
        }
        return new StoredTaxon(next.build());
    }

    /** This document with the verdict, which is kept only beside a translation. */
    public StoredTaxon with(Validation validation) {
        ResultFields fields = fields();
        if (!fields.holdsResult()) {
            return taxon;
        }
        return new StoredTaxon(JSON.createObjectBuilder(taxon.document())
                .add(fields.toWrite(columns.valid()), validation.valid())
                // Whole numbers come back from CouchDB without their ".0", and would look changed.
                .add(
                        fields.toWrite(columns.coverage()),
                        new BigDecimal(String.format(Locale.ROOT, "%.3f", validation.coverage())).stripTrailingZeros())
                .add(fields.toWrite(columns.ungrounded()), JSON.createArrayBuilder(validation.ungrounded()))
                .add(fields.toWrite(columns.missedSizes()), JSON.createArrayBuilder(validation.missedSizes()))
                .build());
    }

    /** This document without the model's work. A person's stays. */
    StoredTaxon withoutTranslation() {
        StoredResult settled = corrections().settled();
        JsonObjectBuilder next = JSON.createObjectBuilder(settled.taxon().document());
        settled.fields().written().forEach(next::remove);
        settled.corrections().recordedEdit().ifPresent(edit -> next.add(columns.features(), edit));
        return new StoredTaxon(next.build());
    }

    /** Each value with its path and its place in the description. */
    public static JsonArray spans(Features features) {
        return StoredSpans.write(features.traits());
    }

    ResultFields fields() {
        return new ResultFields(taxon.document(), columns);
    }
}
