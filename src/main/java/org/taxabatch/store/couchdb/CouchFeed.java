package org.taxabatch.store.couchdb;

import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxabatch.store.ChangeFeed;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Sha256;

/** A database's {@code _changes}, which any member may read. */
record CouchFeed(CouchDatabase database) implements ChangeFeed {
    @Override
    public State state() {
        JsonObject info = database.info();
        long documents = info.get("doc_count") instanceof JsonNumber count ? count.longValue() : 0;
        return new State(identity(info) + " " + info.get("update_seq") + " " + documents, documents);
    }

    @Override
    public Optional<Changes> changes(String cursor, int limit) {
        String identity = identity(database.info());
        JsonObject from = cursor.isEmpty() ? JsonValue.EMPTY_JSON_OBJECT : JsonFields.parse(cursor);
        // A sequence says nothing of the database that it is from, so the cursor also names the last change it has
        // seen.
        if (!from.isEmpty()
                && !(identity.equals(from.getString("database"))
                        && database.hasHad(from.getString("id"), from.getString("revision")))) {
            return Optional.empty();
        }
        JsonObject answer = database.changes(from.getString("since", "0"), limit);
        List<StoredTaxon> written = new ArrayList<>();
        List<String> deleted = new ArrayList<>();
        List<JsonObject> changes = JsonFields.list(answer, "results", JsonObject.class);
        for (JsonObject change : changes) {
            if (!change.getBoolean("deleted", false) && change.get("doc") instanceof JsonObject document) {
                written.add(new StoredTaxon(document));
            } else {
                deleted.add(change.getString("id"));
            }
        }
        if (changes.isEmpty()) {
            return Optional.of(new Changes(written, deleted, cursor));
        }
        JsonObject last = changes.get(changes.size() - 1);
        JsonObjectBuilder next = JSON.createObjectBuilder()
                .add("database", identity)
                .add("since", requireNonNullElse(JsonFields.text(answer, "last_seq"), "0"))
                .add("id", last.getString("id"))
                .add("revision", last.getJsonArray("changes").getJsonObject(0).getString("rev"));
        return Optional.of(new Changes(written, deleted, next.build().toString()));
    }

    /** Since CouchDB 3.3 the start time is when the database was created. */
    private String identity(JsonObject info) {
        return Sha256.hex(database + " " + info.get("instance_start_time"));
    }
}
