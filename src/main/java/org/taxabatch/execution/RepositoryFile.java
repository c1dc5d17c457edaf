package org.taxabatch.execution;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.h2.api.ErrorCode;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;
import org.jspecify.annotations.Nullable;

/** The H2 file of the job repository. Writing each commit at once switches off H2's own housekeeping, so this does it. */
final class RepositoryFile {
    private static final long TOLERATED_WASTE = 1 << 20;
    private static final int COMPACTING_MILLIS = 500;
    /** The user and the password in server.cli. */
    private static final String LOGIN = "sa";

    private final String url;
    private volatile @Nullable Database database;
    private long sizeWhenCompacted;
    private volatile Instant lastBroken = Instant.EPOCH;

    RepositoryFile(String url) {
        this.url = url;
    }

    /**
     * Lets the database be opened anew after a failed write, which H2 does not get over by itself. A connection that is
     * left from before makes H2 forget the database that followed, which then keeps the file locked against a third.
     */
    void reopenIfBroken(DataSource pool) throws SQLException {
        Database current;
        // Not from the pool, whose connections write as they open, and so cannot reach a broken database.
        try (JdbcConnection connection = new JdbcConnection(url, null, LOGIN, LOGIN, true)) {
            current = databaseOf(connection);
            current.setCloseDelay(-1);
        } catch (SQLException e) {
            if (e.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1) {
                discardForgotten(pool);
            }
            throw e;
        }
        Database earlier = database;
        database = current;
        if (earlier != null && !earlier.equals(current)) {
            disconnect(earlier);
        }
        if (store().getPanicException() != null) {
            discard(current);
        }
    }

    private void discardForgotten(DataSource pool) throws SQLException {
        Database known = database;
        if (known != null && !known.getStore().getMvStore().isClosed()) {
            discard(known);
        } else {
            try (Connection pooled = pool.getConnection()) {
                discard(databaseOf(pooled));
            }
        }
    }

    private void discard(Database broken) {
        broken.shutdownImmediately();
        disconnect(broken);
    }

    private void disconnect(Database closed) {
        lastBroken = Instant.now();
        for (SessionLocal session : closed.getSessions(false)) {
            try {
                session.close();
            } catch (RuntimeException e) {
                Logger.getLogger(RepositoryFile.class.getName()).log(Level.FINE, "Its database is closed already", e);
            }
        }
    }

    private static Database databaseOf(Connection connection) throws SQLException {
        return ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
    }

    boolean wasBrokenJustNow() {
        Database known = database;
        return known == null
                || known.getStore().getMvStore().isClosed()
                || Instant.now().isBefore(lastBroken.plusSeconds(3));
    }

    /** Gives back the room of old versions, if that is most of the file. The database stays in use meanwhile. */
    void compact() {
        MVStore store = store();
        if (store.isClosed()) {
            return;
        }
        RandomAccessStore file = (RandomAccessStore) store.getFileStore();
        long live = file.size() * file.getFillRate() / 100 * file.getChunksFillRate() / 100;
        if (file.size() > 2 * live + TOLERATED_WASTE && file.size() != sizeWhenCompacted) {
            int retention = store.getRetentionTime();
            Instant deadline = Instant.now().plusMillis(COMPACTING_MILLIS);
            try {
                // Old versions are kept for a while in case the newest never reached the disk.
                store.sync();
                store.compactFile(COMPACTING_MILLIS);
                file.compactMoveChunks(100, Long.MAX_VALUE, store);
            } finally {
                store.setRetentionTime(retention);
            }
            // A pass that ran out of time goes on at the next call.
            sizeWhenCompacted = Instant.now().isBefore(deadline) ? file.size() : 0;
        }
    }

    private MVStore store() {
        return requireNonNull(database).getStore().getMvStore();
    }
}
