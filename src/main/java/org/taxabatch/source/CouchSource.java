package org.taxabatch.source;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.JsonFields;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.couchdb.CouchDatabase;
import org.taxabatch.taxon.Source;

/** The attachments of a CouchDB database. */
public final class CouchSource implements DocumentSource {
    private static final IdPattern ALL = IdPattern.parse("*");
    private static final int PAGE = 200;
    // Between id and attachment in a key. No real name holds it.
    static final String SEPARATOR = "\u001f";

    private final CouchDatabase database;

    /** The attachments of the latest page's documents by their ids, so that looking beside one costs no request. */
    private final Map<String, List<SourceDocument>> latest = new HashMap<>();

    public CouchSource(CouchDatabase database) {
        this.database = database;
    }

    @Override
    public List<SourceDocument> page(@Nullable String after) {
        latest.clear();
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
        List<SourceDocument> found = attachments.keySet().stream()
                .sorted()
                .map(name -> new SourceDocument(
                        id + SEPARATOR + name,
                        source,
                        name,
                        attachments.getJsonObject(name).get("length") instanceof JsonNumber length
                                ? length.longValue()
                                : 0))
                .toList();
        if (!found.isEmpty()) {
            latest.put(id, found);
        }
        return found.stream();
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
    public SeekableByteChannel open(SourceDocument document) {
        UnpackedFiles.requireWithin(document.size(), ArticleLoader.MAX_BYTES);
        return new SeekableInMemoryByteChannel(read(document));
    }

    @Override
    public Optional<SourceDocument> find(String key) {
        String id = key.substring(0, key.lastIndexOf(SEPARATOR));
        Stream<SourceDocument> all = latest.containsKey(id)
                ? latest.get(id).stream()
                : database.documents(List.of(id)).values().stream().flatMap(this::attachments);
        return all.filter(document -> document.key().equals(key)).findFirst();
    }

    @Override
    public boolean isAlwaysRead(SourceDocument document) {
        return false;
    }

    @Override
    public void close() {
        database.close();
    }
}
