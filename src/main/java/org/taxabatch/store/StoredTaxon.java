package org.taxabatch.store;

import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.store.JsonFields.JSON;
import static org.taxabatch.store.JsonFields.integer;
import static org.taxabatch.store.JsonFields.object;
import static org.taxabatch.store.JsonFields.text;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.Translation;

/** A taxon's document, ours or SKOL's. Every change keeps the fields that it does not know. */
public record StoredTaxon(JsonObject document) {
    private static final String OURS = "taxabatch";
    private static final List<String> BOOKKEEPING = List.of("_id", "_rev", "withdrawn", OURS);

    /** The fields of a taxon itself, which no result may take the place of. */
    public static final List<String> FIELDS = Stream.of(BOOKKEEPING, TaxonFields.WRITTEN, TaxonFields.ONLY_READ)
            .flatMap(List::stream)
            .toList();

    private static final int FORMAT = 1;

    public StoredTaxon {
        requireFormat(document, object(document, OURS), FORMAT);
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
        return TaxonFields.read(document);
    }

    /** The taxon's name, source and place alone, as a list shows it. */
    public StoredTaxon heading() {
        return new StoredTaxon(TaxonFields.write(blank(id()).document, taxon())
                .remove("description")
                .remove("diagnosis")
                .build());
    }

    /** A database may hold other documents too. */
    public boolean isTaxon() {
        return IdPattern.TAXA.matches(id())
                || (IdPattern.parse("*").matches(id())
                        && !taxon().nomenclature().isEmpty());
    }

    public static @Nullable String url(JsonObject object) {
        String url = text(object, "url");
        return url != null ? url : text(object, "human_url");
    }

    public Optional<Origin> origin() {
        JsonObject ours = object(document, OURS);
        String source = text(ours, "source");
        return Optional.ofNullable(source)
                .map(found -> new Origin(found, ours.getString("document", ""), ours.getString("file", "")));
    }

    boolean isExtractedByUs() {
        return origin().isPresent() && !isAdopted();
    }

    /** Whether another program made the record, and an extraction of ours has taken it over. */
    boolean isAdopted() {
        return object(document, OURS).getBoolean("adopted", false);
    }

    /** Whether its source no longer holds it. Jobs pass over such a taxon. */
    public boolean isWithdrawn() {
        return document.getBoolean("withdrawn", false);
    }

    public StoredTaxon withdrawn() {
        return new StoredTaxon(
                JSON.createObjectBuilder(document).add("withdrawn", true).build());
    }

    /** Whether it has passed what it held to the same taxon under another id. */
    public boolean hasHandedOver() {
        return object(document, OURS).containsKey("moved_to");
    }

    StoredTaxon handedOverTo(String successor) {
        return new StoredTaxon(JSON.createObjectBuilder(withdrawn().document)
                .add(OURS, JSON.createObjectBuilder(object(document, OURS)).add("moved_to", successor))
                .build());
    }

    /** This document after an extraction. A model's translations of another description go; corrections stay. */
    public StoredTaxon with(Taxon taxon, Origin origin) {
        StoredTaxon kept = this;
        if (!description().equals(taxon.description())) {
            for (ResultColumns columns : results()) {
                kept = kept.result(columns).withoutTranslation();
            }
        }
        JsonObjectBuilder ours = JSON.createObjectBuilder()
                .add("format", FORMAT)
                .add("source", origin.source())
                .add("document", origin.document())
                .add("file", origin.fileName());
        if (isAdopted() || (origin().isEmpty() && document.containsKey("description"))) {
            ours.add("adopted", true);
        }
        return new StoredTaxon(TaxonFields.write(kept.document, taxon)
                .remove("withdrawn")
                .add(OURS, ours)
                .build());
    }

    /** Adds the translations, corrections and others' fields of the same taxon as it was stored under an earlier id. */
    public StoredTaxon inherit(StoredTaxon earlier) {
        JsonObjectBuilder joined = JSON.createObjectBuilder(document);
        earlier.othersFields().forEach((name, value) -> {
            if (!document.containsKey(name) && !name.startsWith("_")) {
                joined.add(name, value);
            }
        });
        JsonObjectBuilder source = JSON.createObjectBuilder(object(earlier.document, "source"));
        object(document, "source").forEach(source::add);
        StoredTaxon next = new StoredTaxon(joined.add("source", source).build());
        for (ResultColumns columns : earlier.results()) {
            StoredResult theirs = earlier.result(columns);
            Translation made = theirs.translation().orElse(null);
            if (made != null
                    && description().equals(earlier.description())
                    && next.result(columns).translation().isEmpty()) {
                next = next.result(columns).with(made, theirs.run());
            }
            StoredResult result = next.result(columns)
                    .corrections()
                    .joinedBy(theirs.corrections())
                    .result(columns);
            next = JudgedTranslation.of(result)
                    .map(judged -> result.with(judged.validation()))
                    .orElse(result.taxon());
        }
        return next;
    }

    /** Whether deleting {@code earlier} would lose nothing. */
    public boolean holdsAllOf(StoredTaxon earlier) {
        return document.entrySet().containsAll(earlier.othersFields().entrySet()) && equals(inherit(earlier));
    }

    /** Whether it holds more than an extraction writes. */
    boolean holdsWork() {
        return !results().isEmpty() || !othersFields().isEmpty();
    }

    /** Whether it holds what no job could make again. */
    boolean holdsPeoplesWork() {
        return !othersFields().isEmpty()
                || results().stream()
                        .anyMatch(columns ->
                                result(columns).corrections().standing().isPresent());
    }

    /** The results that it holds, a model's or a person's. */
    public List<ResultColumns> results() {
        return Stream.concat(
                        Stream.of(ResultColumns.USUAL),
                        document.keySet().stream().flatMap(field -> ResultColumns.owning(field).stream()))
                .distinct()
                .filter(columns -> result(columns).fields().holdsResult()
                        || document.containsKey(columns.earlierCorrections())
                        || result(columns).corrections().standing().isPresent())
                .toList();
    }

    /** These include CouchDB's attachments and conflicts. */
    private Map<String, JsonValue> othersFields() {
        Map<String, JsonValue> others = new LinkedHashMap<>(document);
        BOOKKEEPING.forEach(others::remove);
        TaxonFields.WRITTEN.forEach(others::remove);
        for (ResultColumns columns : results()) {
            result(columns).fields().written().forEach(others::remove);
            List.of(columns.features(), columns.correction(), columns.earlierCorrections())
                    .forEach(others::remove);
        }
        return others;
    }

    public StoredResult result(ResultColumns columns) {
        return new StoredResult(this, columns);
    }
}
