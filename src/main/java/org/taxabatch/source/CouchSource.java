package org.taxabatch.source;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.couchdb.CouchDatabase;
import org.taxabatch.taxon.Source;

/** The matching attachments of a CouchDB database. */
public final class CouchSource implements DocumentSource {
    private static final IdPattern ALL = IdPattern.parse("*");
    private static final int PAGE = 200;
    // Between id and attachment in a key. No real name holds it.
    private static final String SEPARATOR = "\u001f";

    private final CouchDatabase database;
    private final NamePattern names;

    public CouchSource(CouchDatabase database, NamePattern names) {
        this.database = database;
        this.names = names;
    }

    @Override
    public List<SourceDocument> page(@Nullable String after) {
        List<SourceDocument> page = new ArrayList<>();
        String id = after == null ? null : after.substring(0, after.lastIndexOf(SEPARATOR));
        if (id != null) {
            database.documents(List.of(id)).values().stream()
                    .flatMap(this::attachments)
                    .filter(document -> document.key().compareTo(after) > 0)
                    .forEach(page::add);
        }
        while (page.isEmpty()) {
            List<JsonObject> rows = database.rows(ALL, id, PAGE, true);
            if (rows.isEmpty()) {
                break;
            }
            rows.stream().flatMap(row -> attachments(row.getJsonObject("doc"))).forEach(page::add);
            id = rows.get(rows.size() - 1).getString("id");
        }
        return page;
    }

    private Stream<SourceDocument> attachments(JsonObject document) {
        String id = document.getString("_id");
        Source source = new Source(id, StoredTaxon.url(document), database.name());
        JsonObject attachments = JsonFields.object(document, "_attachments");
        return attachments.keySet().stream()
                .filter(names::matches)
                .sorted()
                .map(name -> new SourceDocument(
                        id + SEPARATOR + name,
                        source,
                        name,
                        attachments.getJsonObject(name).get("length") instanceof JsonNumber length
                                ? length.longValue()
                                : 0));
    }

    @Override
    public byte[] read(SourceDocument document) {
        return database.attachment(requireNonNull(document.source().docId()), document.fileName())
                .orElseThrow(() -> {
                    database.require("It was deleted while the job ran.");
                    return new BadInputException("unreadable", "It was deleted while the job ran.");
                });
    }

    @Override
    public void close() {
        database.close();
    }
}
