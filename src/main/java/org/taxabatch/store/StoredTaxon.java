package org.taxabatch.store;

import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.integer;
import static org.taxabatch.store.JsonFields.object;
import static org.taxabatch.store.JsonFields.orNull;
import static org.taxabatch.store.JsonFields.text;
import static org.taxabatch.store.JsonFields.texts;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Name;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;

/** A taxon's document, ours or SKOL's. Every change keeps the fields that it does not know. */
public record StoredTaxon(JsonObject document) {
    /** The fields of a taxon itself, which no result may take the place of. */
    public static final List<String> FIELDS = List.of(
            "_id",
            "taxon",
            "description",
            "diagnosis",
            "genus",
            "epithet",
            "rank",
            "authors",
            "flags",
            "source",
            "line_number",
            "paragraph_number",
            "page_number",
            "empirical_page_number",
            "withdrawn",
            "taxabatch");

    private static final int FORMAT = 1;

    public StoredTaxon {
        requireFormat(document, object(document, "taxabatch"), FORMAT);
    }

    static void requireFormat(JsonObject document, JsonObject part, int known) {
        Integer format = integer(part, "format");
        if (format != null && format > known) {
            throw new IllegalStateException("Document " + document.get("_id") + " has format " + format
                    + ", from a later taxabatch. Upgrade this one.");
        }
    }

    public static StoredTaxon blank(String id) {
        return new StoredTaxon(JSON.createObjectBuilder().add("_id", id).build());
    }

    public String id() {
        return document.getString("_id");
    }

    public String description() {
        return requireNonNullElse(text(document, "description"), "");
    }

    public Taxon taxon() {
        JsonObject source = object(document, "source");
        return new Taxon(
                id(),
                requireNonNullElse(text(document, "taxon"), ""),
                description(),
                text(document, "diagnosis"),
                new Name(
                        text(document, "genus"),
                        text(document, "epithet"),
                        text(document, "rank"),
                        text(document, "authors")),
                new Source(text(source, "doc_id"), url(source), text(source, "db_name")),
                new Position(
                        integer(document, "line_number"),
                        integer(document, "paragraph_number"),
                        integer(document, "page_number"),
                        text(document, "empirical_page_number")),
                texts(document, "flags"));
    }

    public static @Nullable String url(JsonObject object) {
        String url = text(object, "url");
        return url != null ? url : text(object, "human_url");
    }

    public Optional<Origin> origin() {
        JsonObject ours = object(document, "taxabatch");
        String source = text(ours, "source");
        return Optional.ofNullable(source)
                .map(found -> new Origin(found, ours.getString("document", ""), ours.getString("file", "")));
    }

    /** Whether its source no longer holds it. Jobs pass over such a taxon. */
    public boolean isWithdrawn() {
        return document.getBoolean("withdrawn", false);
    }

    public StoredTaxon withdrawn() {
        return new StoredTaxon(
                JSON.createObjectBuilder(document).add("withdrawn", true).build());
    }

    /** This document after an extraction. Translations of another description go. */
    public StoredTaxon with(Taxon taxon, Origin origin) {
        JsonObjectBuilder next = JSON.createObjectBuilder(document);
        if (!description().equals(taxon.description())) {
            document.keySet().stream()
                    .flatMap(field -> ResultColumns.ofMadeBy(field).stream())
                    .filter(columns -> new StoredResult(this, columns).isOurs())
                    .forEach(columns -> columns.all().forEach(next::remove));
        }
        return new StoredTaxon(next.remove("withdrawn")
                .add("taxon", taxon.nomenclature())
                .add("description", taxon.description())
                .add("diagnosis", orNull(taxon.diagnosis()))
                .add("genus", orNull(taxon.name().genus()))
                .add("epithet", orNull(taxon.name().epithet()))
                .add("rank", orNull(taxon.name().rank()))
                .add("authors", orNull(taxon.name().authors()))
                .add("flags", JSON.createArrayBuilder(taxon.flags()))
                .add(
                        "source",
                        JSON.createObjectBuilder(object(document, "source"))
                                .add("doc_id", orNull(taxon.source().docId()))
                                .add("url", orNull(taxon.source().url()))
                                .add("db_name", orNull(taxon.source().dbName())))
                .add("line_number", orNull(taxon.position().line()))
                .add("paragraph_number", orNull(taxon.position().paragraph()))
                .add("page_number", orNull(taxon.position().page()))
                .add("empirical_page_number", orNull(taxon.position().printedPage()))
                .add(
                        "taxabatch",
                        JSON.createObjectBuilder()
                                .add("format", FORMAT)
                                .add("source", origin.source())
                                .add("document", origin.document())
                                .add("file", origin.fileName()))
                .build());
    }

    /** Adds the translations and others' fields of the same taxon as it was stored under an earlier id. */
    public StoredTaxon inherit(StoredTaxon earlier) {
        JsonObjectBuilder next = JSON.createObjectBuilder(document);
        earlier.extras().forEach((name, value) -> {
            if (!document.containsKey(name) && !name.startsWith("_")) {
                next.add(name, value);
            }
        });
        return new StoredTaxon(next.build());
    }

    /** Whether deleting {@code earlier} would lose nothing. */
    public boolean holdsAllOf(StoredTaxon earlier) {
        return document.entrySet().containsAll(earlier.extras().entrySet());
    }

    private Map<String, JsonValue> extras() {
        Map<String, JsonValue> extras = new LinkedHashMap<>(document);
        FIELDS.forEach(extras::remove);
        extras.remove("_rev");
        return extras;
    }

    public StoredResult result(ResultColumns columns) {
        return new StoredResult(this, columns);
    }
}
