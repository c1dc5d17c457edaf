package org.taxabatch.execution;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;

/** The H2 file of the job repository. Writing each commit at once switches off H2's own housekeeping, so this does it. */
final class RepositoryFile {
    private static final long TOLERATED_WASTE = 1 << 20;
    private static final int COMPACTING_MILLIS = 500;

    private final Database database;
    private long sizeWhenCompacted;

    RepositoryFile(Connection connection) throws SQLException {
        database = ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
    }

    /**
     * Closes the database if a write has failed. H2 would go on refusing writes, also when the disk has room again.
     *
     * @return whether it is closed, so that the next connection opens it anew
     */
    boolean closeIfBroken() {
        if (store().getPanicException() != null) {
            database.shutdownImmediately();
        }
        return store().isClosed();
    }

    /** Gives back the room of old versions, if that is most of the file. The database stays in use meanwhile. */
    void compact() {
        MVStore store = store();
        RandomAccessStore file = (RandomAccessStore) store.getFileStore();
        long live = file.size() * file.getFillRate() / 100 * file.getChunksFillRate() / 100;
        if (file.size() > 2 * live + TOLERATED_WASTE && file.size() != sizeWhenCompacted) {
            int retention = store.getRetentionTime();
            try {
                // Old versions are kept for a while in case the newest never reached the disk.
                store.sync();
                store.compactFile(COMPACTING_MILLIS);
                file.compactMoveChunks(100, Long.MAX_VALUE, store);
            } finally {
                store.setRetentionTime(retention);
            }
            sizeWhenCompacted = file.size();
        }
    }

    private MVStore store() {
        return database.getStore().getMvStore();
    }
}
