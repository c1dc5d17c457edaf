package org.taxabatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxabatch.database.Migrations;
import org.taxabatch.database.Sql;
import org.taxabatch.taxon.Problem;

/** A taxon store in one H2 file. */
public final class EmbeddedStore implements TaxonStore {
    // Ids are UTF-8 bytes so that they sort by code point, as in CouchDB. The table "revision" numbers each id's last
    // change, and "opening" has the last number given each time that the file was open.
    private static final Migrations MIGRATIONS =
            new Migrations("store_format", List.of(Migrations.script("""
                    CREATE TABLE IF NOT EXISTS taxon(id VARBINARY PRIMARY KEY, document VARCHAR NOT NULL);
                    """), Migrations.script("""
                    DROP TABLE IF EXISTS heading;
                    DROP TABLE IF EXISTS revision;
                    CREATE TABLE revision(number BIGINT PRIMARY KEY, id VARBINARY NOT NULL UNIQUE);
                    INSERT INTO revision SELECT ROWNUM(), id FROM taxon;
                    DROP TABLE IF EXISTS opening;
                    CREATE TABLE opening(name VARCHAR PRIMARY KEY, last_number BIGINT NOT NULL);
                    INSERT INTO opening SELECT CAST(RANDOM_UUID() AS VARCHAR), COUNT(*) FROM revision;
                    """)));

    private final Path path;
    private final StoreFile file;
    private final Connection connection;
    private boolean closed;

    private record Revision(
            long number, String id, @Nullable String document) {}

    /** {@code path} is without H2's ending. */
    public EmbeddedStore(Path path) {
        this.path = path;
        file = StoreFile.at(path);
        try {
            connection = file.open(MIGRATIONS);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Closes this store and deletes its file. Returns false, and deletes nothing, if someone else has it open. */
    public boolean closeAndDelete() throws IOException {
        close();
        return file.delete();
    }

    @Override
    public List<StoredTaxon> page(IdPattern pattern, @Nullable String after, int limit) {
        // No id holds a zero byte, so adding one gives the lowest key above it.
        byte[] first = bytes(after == null ? pattern.first() : after + "\0");
        return query(
                "SELECT document FROM taxon WHERE id >= ? AND id < ? ORDER BY id LIMIT ?",
                row -> new StoredTaxon(JsonFields.parse(row.getString(1))),
                first,
                bytes(pattern.end()),
                limit);
    }

    @Override
    public long count(IdPattern pattern) {
        return query(
                        "SELECT COUNT(*) FROM taxon WHERE id >= ? AND id < ?",
                        row -> row.getLong(1),
                        bytes(pattern.first()),
                        bytes(pattern.end()))
                .get(0);
    }

    @Override
    public State state() {
        return new State(
                cursor(lastNumber()),
                query("SELECT COUNT(*) FROM taxon", row -> row.getLong(1)).get(0));
    }

    @Override
    public Optional<Changes> changes(String cursor, int limit) {
        long after = cursor.isEmpty() ? 0 : Long.parseLong(cursor.substring(cursor.indexOf(' ') + 1));
        if (!cursor.isEmpty() && !cursor.equals(cursor(after))) {
            return Optional.empty();
        }
        List<Revision> revisions = query(
                "SELECT number, revision.id, document FROM revision LEFT JOIN taxon ON taxon.id = revision.id"
                        + " WHERE number > ? ORDER BY number LIMIT ?",
                row -> new Revision(row.getLong(1), new String(row.getBytes(2), UTF_8), row.getString(3)),
                after,
                limit);
        return Optional.of(new Changes(
                revisions.stream()
                        .flatMap(revision -> Stream.ofNullable(revision.document()))
                        .map(document -> new StoredTaxon(JsonFields.parse(document)))
                        .toList(),
                revisions.stream()
                        .filter(revision -> revision.document() == null)
                        .map(Revision::id)
                        .toList(),
                revisions.isEmpty()
                        ? cursor
                        : cursor(revisions.get(revisions.size() - 1).number())));
    }

    /** A restored backup gives the same numbers again, but in another opening. */
    private String cursor(long number) {
        List<String> opening = query(
                "SELECT name FROM opening WHERE last_number >= ? ORDER BY last_number LIMIT 1",
                row -> row.getString(1),
                number);
        return String.join("", opening) + " " + number;
    }

    private long lastNumber() {
        return query("SELECT MAX(last_number) FROM opening", row -> row.getLong(1))
                .get(0);
    }

    @Override
    public List<Problem> update(Map<String, Change> changes) {
        // One writer at a time, since a change reads before it writes.
        synchronized (file) {
            try {
                connection.setAutoCommit(false);
                long before = lastNumber();
                long number = before;
                for (Map.Entry<String, Change> change : changes.entrySet()) {
                    Optional<StoredTaxon> current = get(change.getKey());
                    Optional<StoredTaxon> next = change.getValue().apply(current);
                    if (!next.equals(current)) {
                        write(bytes(change.getKey()), next.orElse(null), ++number);
                    }
                }
                if (number > before) {
                    execute("MERGE INTO opening VALUES (?, ?)", file.opening(), number);
                }
                connection.commit();
                // The job's checkpoint comes next, and must never be ahead of the disk.
                execute("CHECKPOINT SYNC");
                return List.of();
            } catch (SQLException e) {
                throw failure(e);
            } catch (RuntimeException e) {
                rollBack(e);
                throw e;
            }
        }
    }

    private void write(byte[] id, @Nullable StoredTaxon stored, long number) throws SQLException {
        if (stored == null) {
            execute("DELETE FROM taxon WHERE id = ?", (Object) id);
        } else {
            execute("MERGE INTO taxon VALUES (?, ?)", id, stored.document().toString());
        }
        execute("DELETE FROM revision WHERE id = ?", (Object) id);
        execute("INSERT INTO revision VALUES (?, ?)", number, id);
    }

    private void rollBack(RuntimeException cause) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            cause.addSuppressed(e);
        }
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            file.close(connection);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void execute(String sql, Object... values) throws SQLException {
        Sql.execute(connection, sql, values);
    }

    private <T> List<T> query(String sql, Sql.RowReader<T> reader, Object... values) {
        try {
            return Sql.query(connection, sql, reader, values);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static byte[] bytes(String id) {
        return id.getBytes(UTF_8);
    }

    private IllegalStateException failure(SQLException e) {
        file.forgetFailedWrite();
        return new IllegalStateException("The store " + path + " cannot be used: " + Sql.cause(e), e);
    }
}
