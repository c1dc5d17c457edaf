package org.taxabatch.store.couchdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.taxabatch.store.JsonFields.JSON;

import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ektorp.CouchDbConnector;
import org.ektorp.ViewQuery;
import org.ektorp.impl.StdCouchDbConnector;
import org.ektorp.impl.StdCouchDbInstance;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.JsonFields;

/** The requests that we make of one CouchDB database. */
public final class CouchDatabase implements AutoCloseable {
    private static final int IDS_PER_PAGE = 5000;

    private final CouchServer server;
    private final String name;
    private final CouchHttp http;
    private final CouchDbConnector connector;
    private JsonObject found = JsonValue.EMPTY_JSON_OBJECT;

    public CouchDatabase(CouchServer server, String name, BooleanSupplier stopping) {
        this.server = server;
        this.name = name;
        http = new CouchHttp(server, stopping);
        connector = new StdCouchDbConnector(name, new StdCouchDbInstance(http));
    }

    public String name() {
        return name;
    }

    /** Makes sure that the database is there; {@code advice} is the way out when it is not, or null to create it. */
    public CouchDatabase require(@Nullable String advice) {
        try {
            found = unless(404, this::info).orElse(JsonValue.EMPTY_JSON_OBJECT);
            if (found.isEmpty()) {
                if (advice != null) {
                    throw new BadInputException(
                            "bad-location", "Database \"" + name + "\" does not exist on " + server + ". " + advice);
                }
                create();
            }
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Goes by what {@link #require} found. */
    void refuseIfPartitioned() {
        if (JsonFields.object(found, "props").getBoolean("partitioned", false)) {
            close();
            throw new BadInputException(
                    "bad-location",
                    "Database \"" + name + "\" on " + server + " is partitioned, and a taxon's id names no partition."
                            + " Give a database that is not partitioned, or a new name.");
        }
    }

    private void create() {
        try {
            unless(412, () -> http.put(path()));
        } catch (CouchException e) {
            if (e.status() != 401 && e.status() != 403) {
                throw e;
            }
            throw new BadInputException(
                    "bad-location",
                    "Database \"" + name + "\" does not exist on " + server + ", and only an administrator of CouchDB"
                            + " may create it. Ask one to create it and to make this server's user a member.",
                    e);
        }
    }

    /** The next rows of {@code _all_docs} in the pattern; none only at the end. */
    public List<JsonObject> rows(IdPattern pattern, @Nullable String after, int limit, boolean withDocuments) {
        String start = requireNonNullElse(after, pattern.first());
        while (true) {
            // One more than asked, as the start is among the rows unless it has been deleted.
            ViewQuery query =
                    new ViewQuery().allDocs().includeDocs(withDocuments).limit(limit + 1);
            if (pattern.exact()) {
                query.keys(List.of(pattern.first()));
            } else {
                if (!start.isEmpty()) {
                    query.startKey(start);
                }
                query.endKey(pattern.end());
            }
            List<JsonObject> rows = query(query);
            List<JsonObject> matching = rows.stream()
                    .filter(row -> pattern.matches(row.getString("id"))
                            && !row.getString("id").equals(after))
                    .limit(limit)
                    .toList();
            if (!matching.isEmpty() || rows.size() <= limit) {
                return matching;
            }
            start = rows.get(limit).getString("id");
        }
    }

    JsonObject info() {
        return read(http.get(path()).getContent());
    }

    long count(IdPattern pattern) {
        long count = 0;
        List<JsonObject> rows = rows(pattern, null, IDS_PER_PAGE, false);
        while (!rows.isEmpty()) {
            count += rows.size();
            rows = rows(pattern, rows.get(rows.size() - 1).getString("id"), IDS_PER_PAGE, false);
        }
        return count;
    }

    /** The documents that exist, by id. */
    public Map<String, JsonObject> documents(Collection<String> ids) {
        return documents(ids, new ViewQuery());
    }

    /** With {@code extra} being {@code conflicts} or {@code attachments}, the documents hold those too. */
    Map<String, JsonObject> documents(Collection<String> ids, String extra) {
        return documents(ids, new ViewQuery().queryParam(extra, "true"));
    }

    private Map<String, JsonObject> documents(Collection<String> ids, ViewQuery query) {
        if (ids.isEmpty()) {
            return Map.of();
        }
        return query(query.allDocs().includeDocs(true).keys(ids)).stream()
                .collect(Collectors.toMap(row -> row.getString("id"), row -> row.getJsonObject("doc")));
    }

    JsonObject changes(String since, int limit) {
        String query = "?include_docs=true&limit=" + limit + "&since=" + encode(since);
        JsonObject answer = read(http.get(path() + "/_changes" + query).getContent());
        if (!answer.containsKey("last_seq")) {
            throw new IllegalStateException("CouchDB at " + server + " broke off the changes of \"" + name + "\".");
        }
        return answer;
    }

    /** Whether the revision is in the document's history. */
    boolean hasHad(String id, String revision) {
        JsonObject asked = JSON.createObjectBuilder()
                .add(id, JSON.createArrayBuilder().add(revision))
                .build();
        return read(http.post(path() + "/_revs_diff", asked.toString()).getContent())
                .isEmpty();
    }

    /** Returns the answers for the documents that were not written. */
    List<JsonObject> bulk(List<JsonObject> documents) {
        // Not Ektorp's executeBulk, which reads an error's fields by position and fails on a reason that is an object.
        String body = JSON.createObjectBuilder()
                .add("docs", JSON.createArrayBuilder(documents))
                .build()
                .toString();
        return read(http.post(path() + "/_bulk_docs", body).getContent(), JsonReader::readArray).stream()
                .map(JsonValue::asJsonObject)
                .filter(answer -> answer.containsKey("error"))
                .toList();
    }

    public Optional<byte[]> attachment(String id, String attachment) {
        return unless(404, () -> http.get(path(id, attachment))).map(response -> {
            try (InputStream content = response.getContent()) {
                return content.readAllBytes();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /**
     * Returns false when the document is no longer at {@code revision}.
     *
     * @throws BadInputException if CouchDB refuses this one attachment
     */
    public boolean attach(String id, String revision, String attachment, String contentType, byte[] content) {
        String target = path(id, attachment) + "?rev=" + encode(revision);
        try {
            return unless(409, () -> http.put(target, new ByteArrayInputStream(content), contentType, content.length))
                    .isPresent();
        } catch (CouchException e) {
            if (e.status() == 403) {
                throw new BadInputException(
                        "unwritable",
                        "The database's validation refused it: " + e.reason() + ". Give output=FOLDER instead.",
                        e);
            }
            if (e.status() == 413) {
                throw new BadInputException(
                        "unwritable",
                        "It is over CouchDB's max_attachment_size. Raise that, or give output=FOLDER instead.",
                        e);
            }
            throw e;
        }
    }

    @Override
    public void close() {
        http.shutdown();
    }

    @Override
    public String toString() {
        return server + path();
    }

    private List<JsonObject> query(ViewQuery query) {
        JsonObject answer = read(connector.queryForStream(query));
        if (!answer.containsKey("rows") || answer.containsKey("error")) {
            throw new IllegalStateException("CouchDB at " + server + " broke off a listing of \"" + name + "\": "
                    + answer.getOrDefault("error", JsonValue.NULL) + ". Restart the job.");
        }
        return JsonFields.list(answer, "rows", JsonObject.class).stream()
                .filter(row -> row.containsKey("id")
                        && !JsonFields.object(row, "value").getBoolean("deleted", false))
                .toList();
    }

    private JsonObject read(InputStream content) {
        return read(content, JsonReader::readObject);
    }

    private <T> T read(InputStream content, Function<JsonReader, T> whole) {
        try (JsonReader reader = JSON.createReader(content)) {
            return whole.apply(reader);
        } catch (JsonException e) {
            throw new IllegalStateException(server + " did not answer with CouchDB's JSON: " + e.getMessage(), e);
        }
    }

    private static <T> Optional<T> unless(int status, Supplier<T> request) {
        try {
            return Optional.of(request.get());
        } catch (CouchException e) {
            if (e.status() != status) {
                throw e;
            }
            return Optional.empty();
        }
    }

    // Ektorp would send a space as + and leave ".." raw.
    private String path(String... below) {
        return "/" + encode(name)
                + Arrays.stream(below).map(part -> "/" + encode(part)).collect(Collectors.joining());
    }

    private static String encode(String part) {
        return part.matches("\\.+")
                ? part.replace(".", "%2E")
                : URLEncoder.encode(part, UTF_8).replace("+", "%20");
    }
}
