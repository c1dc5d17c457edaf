package org.taxabatch.execution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.annotation.Resource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.taxabatch.database.Migrations;
import org.taxabatch.database.Sql;
import org.taxabatch.installation.OnePerServer;

/** The database of the job repository, where we also keep users, progress, logs and problems. */
@OnePerServer
public class JobDatabase {
    private static final Migrations MIGRATIONS = new Migrations("tb_format", List.of(script(1), connection -> {
        script(2).apply(connection);
        Outputs.migrate(connection);
    }));

    /** An advisory lock's key: "taxabtch". */
    private static final long TURN = 0x7461786162746368L;

    @Resource(lookup = "java:jboss/datasources/jobs")
    private DataSource dataSource;

    private volatile boolean shared;
    private volatile @Nullable RepositoryFile file;

    public void prepare() {
        try (Connection connection = connect()) {
            shared = connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
            file = shared ? null : new RepositoryFile(connection.getMetaData().getURL());
        } catch (SQLException e) {
            throw failure(e);
        }
        inTurn(() -> {
            try (Connection connection = connect()) {
                MIGRATIONS.apply(connection);
                return true;
            } catch (SQLException e) {
                throw failure(e);
            }
        });
    }

    private static Migrations.Step script(int version) {
        try (InputStream script =
                requireNonNull(JobDatabase.class.getResourceAsStream("migrations/" + version + ".sql"))) {
            return Migrations.script(new String(script.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps an H2 repository usable after a full disk, and if {@code idle} about the size of its data. */
    public synchronized void maintain(boolean idle) {
        if (file == null) {
            return;
        }
        try {
            file.reopenIfBroken(dataSource);
        } catch (SQLException e) {
            throw failure(e);
        }
        if (idle) {
            file.compact();
        }
    }

    /** Whether it fails now, or did a moment ago. */
    public boolean isFailing() {
        try {
            query("SELECT 1", row -> true);
        } catch (IllegalStateException e) {
            return true;
        }
        RepositoryFile known = file;
        return known != null && known.wasBrokenJustNow();
    }

    /** Whether it is PostgreSQL, which other servers may be using too. */
    public boolean isShared() {
        return shared;
    }

    /** Runs {@code action} while no other server on the repository runs one. */
    public <T> T inTurn(Supplier<T> action) {
        if (!shared) {
            return action.get();
        }
        try (Connection connection = connect()) {
            connection.setAutoCommit(false);
            try {
                // A server that freezes in its turn must not hold up the others for ever.
                Sql.execute(connection, "SET LOCAL idle_in_transaction_session_timeout = '2min'");
                Sql.query(connection, "SELECT pg_advisory_xact_lock(?)", row -> true, TURN);
                return action.get();
            } finally {
                connection.rollback();
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    Connection connect() throws SQLException {
        return dataSource.getConnection();
    }

    public int execute(String sql, @Nullable Object... values) {
        try (Connection connection = dataSource.getConnection()) {
            return Sql.execute(connection, sql, values);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Runs one statement for each list of values, all in one commit. */
    public void executeAll(String sql, List<List<Object>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        try (Connection connection = dataSource.getConnection()) {
            connection.setAutoCommit(false);
            try {
                for (List<Object> values : rows) {
                    Sql.execute(connection, sql, values.toArray());
                }
                connection.commit();
            } catch (SQLException e) {
                connection.rollback();
                throw e;
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public <T> List<T> query(String sql, Sql.RowReader<T> reader, @Nullable Object... values) {
        try (Connection connection = dataSource.getConnection()) {
            return Sql.query(connection, sql, reader, values);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    static IllegalStateException failure(Throwable e) {
        return new IllegalStateException("The job repository cannot be used: " + Sql.cause(e), e);
    }
}
