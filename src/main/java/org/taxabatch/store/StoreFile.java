package org.taxabatch.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.h2.Driver;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;
import org.jspecify.annotations.Nullable;
import org.taxabatch.database.Migrations;
import org.taxabatch.database.Sql;

/**
 * The H2 file of an embedded store, and who has it open. H2 writes each commit to new space and reuses old space only
 * after a while, so a job leaves a file that is mostly empty. The last user to leave has it rewritten.
 *
 * <p>H2 never gets to close the file in its orderly way. After a recovery, that can leave a file that will not open
 * ("Double mark") or that lacks its last commits. Every commit is on the disk already, so the file is just let go.
 */
final class StoreFile {
    private static final String ENDING = ".mv.db";
    private static final Executor LATER = CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS);
    private static final long TOLERATED_WASTE = 256 << 10;
    private static final Logger LOG = Logger.getLogger(StoreFile.class.getName());
    private static final Map<Path, StoreFile> KNOWN = new ConcurrentHashMap<>();

    private final Path path;
    private int users;
    private boolean isReleasePlanned;
    private @Nullable Database database;
    private String opening = "";

    private StoreFile(Path path) {
        this.path = path;
    }

    /** {@code path} is without H2's ending. */
    static StoreFile at(Path path) {
        return KNOWN.computeIfAbsent(path.toAbsolutePath(), StoreFile::new);
    }

    synchronized Connection open(Migrations migrations) throws SQLException {
        Connection connection = connect();
        try {
            Database opened =
                    ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
            if (!opened.equals(database)) {
                database = opened;
                opening = UUID.randomUUID().toString();
            }
            migrations.apply(connection);
            Sql.execute(connection, "CHECKPOINT");
        } catch (SQLException e) {
            planRelease();
            connection.close();
            throw e;
        }
        users++;
        return connection;
    }

    /** A name for this time that H2 has had the file open. While it has, nobody can put another file in its place. */
    synchronized String opening() {
        return opening;
    }

    synchronized void close(Connection connection) throws SQLException {
        users--;
        planRelease();
        connection.close();
        if (users == 0 && isMostlyEmpty()) {
            compact();
        }
    }

    // Not at once, since requests come in bursts and opening takes a while.
    private void planRelease() {
        if (!isReleasePlanned) {
            isReleasePlanned = true;
            LATER.execute(this::releaseIfUnused);
        }
    }

    private synchronized void releaseIfUnused() {
        isReleasePlanned = false;
        if (users == 0) {
            release();
        }
    }

    private void release() {
        if (database != null && !database.getStore().getMvStore().isClosed()) {
            database.shutdownImmediately();
        }
    }

    /** H2 remembers a failed write for as long as the database is open, also when the disk has room again. */
    synchronized void forgetFailedWrite() {
        if (database != null && database.getStore().getMvStore().getPanicException() != null) {
            database.shutdownImmediately();
        }
    }

    /** Returns false, and leaves the file, if someone has it open. */
    synchronized boolean delete() throws IOException {
        if (users > 0) {
            return false;
        }
        release();
        Files.deleteIfExists(Path.of(path + ".trace.db"));
        Files.deleteIfExists(Path.of(path + ENDING));
        return true;
    }

    private Connection connect() throws SQLException {
        String url = "jdbc:h2:file:" + path + ";DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=-1;COMPRESS=TRUE";
        return requireNonNull(new Driver().connect(url, new Properties()));
    }

    private boolean isMostlyEmpty() {
        MVStore store = requireNonNull(database).getStore().getMvStore();
        if (store.isClosed() || store.getPanicException() != null) {
            return false;
        }
        FileStore<?> file = store.getFileStore();
        long live = file.size() * file.getFillRate() / 100 * file.getChunksFillRate() / 100;
        return file.size() > 2 * live + TOLERATED_WASTE;
    }

    // H2 copies what is live to a new file and renames that, so a kill or a full disk leaves the old one whole.
    private void compact() {
        release();
        try {
            MVStoreTool.compact(path + ENDING, true);
        } catch (MVStoreException e) {
            LOG.log(Level.WARNING, "The store " + path + " could not be made smaller", e);
        }
    }
}
