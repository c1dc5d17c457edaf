package org.taxabatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.h2.Driver;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;
import org.taxabatch.database.Sql;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Taxon;

/** A taxon store in one H2 file. */
public final class EmbeddedStore implements TaxonStore {
    private static final int FORMAT = 1;
    // Ids are UTF-8 bytes so that they sort by code point, as in CouchDB.
    // Headings hold all that a search asks about, so that it reads no documents but its results.
    private static final String SCHEMA = """
            CREATE TABLE IF NOT EXISTS store_format(version INT PRIMARY KEY);
            INSERT INTO store_format SELECT 1 WHERE NOT EXISTS (SELECT * FROM store_format);
            CREATE TABLE IF NOT EXISTS taxon(id VARBINARY PRIMARY KEY, document VARCHAR NOT NULL);
            CREATE TABLE IF NOT EXISTS heading(id VARBINARY PRIMARY KEY, name VARCHAR, status VARCHAR, flags VARCHAR);
            """;

    // One writer at a time, since a change reads before it writes.
    private static final Object WRITING = new Object();

    private final Path file;
    private final Connection connection;
    private @Nullable Database database;

    /** {@code file} is without H2's ending. */
    public EmbeddedStore(Path file) {
        this.file = file;
        try {
            String url = "jdbc:h2:file:" + file + ";DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=30;COMPRESS=TRUE";
            connection = requireNonNull(new Driver().connect(url, new Properties()));
            database = ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
            prepare();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void prepare() throws SQLException {
        synchronized (WRITING) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(SCHEMA);
                try (ResultSet format = statement.executeQuery("SELECT MAX(version) FROM store_format")) {
                    if (format.next() && format.getInt(1) > FORMAT) {
                        throw new SQLException("it is from a later taxabatch. Upgrade this one.");
                    }
                }
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        }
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
    public List<StoredTaxon> search(TaxonSearch search, @Nullable String after, int limit) {
        return query(
                        "SELECT id FROM heading WHERE id > ?1 AND LOCATE(?2, name) > 0 AND (?3 = '' OR status = ?3)"
                                + " AND (?4 = '' OR LOCATE(' ' || ?4 || ' ', flags) > 0) ORDER BY id LIMIT ?5",
                        row -> new String(row.getBytes(1), UTF_8),
                        bytes(requireNonNullElse(after, "")),
                        search.name().toLowerCase(Locale.ROOT),
                        search.status(),
                        search.flag(),
                        limit)
                .stream()
                .flatMap(id -> get(id).stream())
                .toList();
    }

    @Override
    public List<Problem> update(Map<String, Change> changes) {
        if (changes.isEmpty()) {
            return List.of();
        }
        synchronized (WRITING) {
            try {
                connection.setAutoCommit(false);
                for (Map.Entry<String, Change> change : changes.entrySet()) {
                    Optional<StoredTaxon> current = get(change.getKey());
                    Optional<StoredTaxon> next = change.getValue().apply(current);
                    if (!next.equals(current)) {
                        write(bytes(change.getKey()), next.orElse(null));
                    }
                }
                connection.commit();
                // The job's checkpoint comes next, and must never be ahead of the disk.
                execute("CHECKPOINT SYNC");
                return List.of();
            } catch (SQLException e) {
                throw failure(e);
            }
        }
    }

    private void write(byte[] id, @Nullable StoredTaxon stored) throws SQLException {
        if (stored == null) {
            execute("DELETE FROM taxon WHERE id = ?", (Object) id);
        } else {
            execute("MERGE INTO taxon VALUES (?, ?)", id, stored.document().toString());
        }
        if (stored == null || stored.isWithdrawn()) {
            execute("DELETE FROM heading WHERE id = ?", (Object) id);
        } else {
            Taxon taxon = stored.taxon();
            execute(
                    "MERGE INTO heading VALUES (?, ?, ?, ?)",
                    id,
                    taxon.nomenclature().toLowerCase(Locale.ROOT),
                    stored.document().getString(ResultColumns.USUAL.status(), ""),
                    " " + String.join(" ", taxon.flags()) + " ");
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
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
        // H2 remembers a failed write for as long as the database is open, also when the disk has room again.
        if (database != null && database.getStore().getMvStore().getPanicException() != null) {
            database.shutdownImmediately();
        }
        return new IllegalStateException("The store " + file + " cannot be used: " + Sql.cause(e), e);
    }
}
