package org.taxabatch.store.couchdb;

import static java.util.Objects.requireNonNull;
import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;

/** A taxon store in a CouchDB database. */
public final class CouchStore implements TaxonStore {
    private static final int CONFLICT_ROUNDS = 20;
    private static final int DOCUMENTS_PER_REQUEST = 500;
    private static final Set<String> ABOUT_THE_DOCUMENT =
            Set.of("forbidden", "doc_validation", "document_too_large", "bad_request");

    private final CouchDatabase database;

    public CouchStore(CouchDatabase database) {
        database.refuseIfPartitioned();
        this.database = database;
    }

    @Override
    public List<StoredTaxon> page(IdPattern pattern, @Nullable String after, int limit) {
        return database.rows(pattern, after, limit, true).stream()
                .map(row -> new StoredTaxon(row.getJsonObject("doc")))
                .toList();
    }

    @Override
    public long count(IdPattern pattern) {
        return database.count(pattern);
    }

    @Override
    public State state() {
        return new CouchFeed(database).state();
    }

    @Override
    public Optional<Changes> changes(String cursor, int limit) {
        return new CouchFeed(database).changes(cursor, limit);
    }

    @Override
    public List<Problem> update(Map<String, Change> changes) {
        List<Problem> refused = new ArrayList<>();
        for (List<String> ids = List.copyOf(changes.keySet()); !ids.isEmpty(); ) {
            int length = Math.min(DOCUMENTS_PER_REQUEST, ids.size());
            update(changes, new LinkedHashSet<>(ids.subList(0, length)), refused);
            ids = ids.subList(length, ids.size());
        }
        return refused;
    }

    private void update(Map<String, Change> changes, Set<String> ids, List<Problem> refused) {
        Set<String> open = ids;
        for (int round = 0; !open.isEmpty(); round++) {
            if (round == CONFLICT_ROUNDS) {
                throw new IllegalStateException(
                        "Something else keeps changing " + open.iterator().next() + " in \"" + database.name()
                                + "\". Restart the job when it has finished.");
            }
            Set<String> conflicts = new HashSet<>();
            write(changed(changes, open), conflicts, refused);
            open = conflicts;
        }
    }

    private List<JsonObject> changed(Map<String, Change> changes, Set<String> ids) {
        // Deleting a document would bring a conflicting revision back, so a change must be able to see that there is
        // one.
        Map<String, JsonObject> stored = database.documents(ids, "conflicts");
        List<JsonObject> documents = new ArrayList<>();
        for (String id : ids) {
            Optional<StoredTaxon> current = Optional.ofNullable(stored.get(id)).map(StoredTaxon::new);
            Optional<StoredTaxon> next = requireNonNull(changes.get(id)).apply(current);
            if (!next.equals(current)) {
                documents.add(next.map(CouchStore::writable)
                        .orElseGet(() -> JSON.createObjectBuilder()
                                .add("_id", id)
                                .add("_rev", current.orElseThrow().document().getString("_rev"))
                                .add("_deleted", true)
                                .build()));
            }
        }
        return documents;
    }

    private void write(List<JsonObject> documents, Set<String> conflicts, List<Problem> refused) {
        if (documents.isEmpty()) {
            return;
        }
        try {
            for (JsonObject failure : database.bulk(documents)) {
                String id = failure.getString("id", "");
                String error = CouchException.words(failure.get("error"));
                String said = error + ": " + CouchException.words(failure.get("reason"));
                if (error.equals("conflict")) {
                    conflicts.add(id);
                } else if (ABOUT_THE_DOCUMENT.contains(error)) {
                    refused.add(new Problem(id, "store-refused", "CouchDB refused it: " + said));
                } else {
                    throw new IllegalStateException("CouchDB could not write " + id + " (" + said + ").");
                }
            }
        } catch (CouchException e) {
            if (e.status() == 409) {
                documents.forEach(document -> conflicts.add(document.getString("_id")));
            } else if (e.status() != 413) {
                throw e;
            } else if (documents.size() == 1) {
                refused.add(new Problem(
                        documents.get(0).getString("_id"), "too-large", "It is over CouchDB's limit for a document."));
            } else {
                // One large document fails the whole request; halving finds it.
                write(documents.subList(0, documents.size() / 2), conflicts, refused);
                write(documents.subList(documents.size() / 2, documents.size()), conflicts, refused);
            }
        }
    }

    private static JsonObject writable(StoredTaxon taxon) {
        return JSON.createObjectBuilder(taxon.document()).remove("_conflicts").build();
    }

    @Override
    public List<StoredTaxon> getAll(Collection<String> ids) {
        return inOrder(ids, database.documents(ids));
    }

    @Override
    public List<StoredTaxon> withAttachments(Collection<String> ids) {
        return inOrder(ids, database.documents(ids, "attachments"));
    }

    private static List<StoredTaxon> inOrder(Collection<String> ids, Map<String, JsonObject> documents) {
        return ids.stream()
                .flatMap(id -> Stream.ofNullable(documents.get(id)))
                .map(StoredTaxon::new)
                .toList();
    }

    @Override
    public void close() {
        database.close();
    }
}
