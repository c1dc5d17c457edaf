package org.taxabatch.execution;

import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.taxabatch.database.Sql;
import org.taxabatch.installation.OnePerServer;

/**
 * This server's claim on the executions that it runs. On PostgreSQL it is an advisory lock, which ends with the
 * session that holds it. A claim that was lost is never taken again: the server goes on under a new name.
 */
@OnePerServer
public class CoordinatorLock {
    private static final Logger LOG = Logger.getLogger(CoordinatorLock.class.getName());
    /** How long a confirmation is trusted. Others wait longer than this before they act on a lost claim. */
    private static final Duration LEASE = Duration.ofMillis(500);
    /** After this, PostgreSQL ends the session of a server that is frozen or cut off. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    private final JobDatabase database;
    private final Thread keeper = new Thread(this::keep, "claim");
    private volatile String node = UUID.randomUUID().toString();
    private volatile long confirmedAt = System.nanoTime();
    private @Nullable Connection session;

    @Inject
    CoordinatorLock(JobDatabase database) {
        this.database = database;
    }

    public void start() {
        if (database.isShared()) {
            confirm();
            keeper.setDaemon(true);
            keeper.start();
        }
    }

    public void end() {
        keeper.interrupt();
    }

    public boolean covers(Arguments execution) {
        return execution.find(Arguments.NODE).equals(Optional.of(node));
    }

    /** Whether the server that began this execution, this one or another, still has its claim. */
    public boolean isHeld(Arguments execution) {
        return covers(execution)
                || (database.isShared()
                        && !database.query(
                                        "SELECT pg_try_advisory_xact_lock_shared(?)",
                                        row -> row.getBoolean(1),
                                        key(execution.text(Arguments.NODE)))
                                .get(0));
    }

    /** Fails an execution whose claim is gone, since another server may be running its job by now. */
    public void require(String executionNode) {
        if (database.isShared() && System.nanoTime() - confirmedAt > LEASE.toNanos()) {
            confirm();
        }
        if (!executionNode.equals(node)) {
            throw new IllegalStateException(
                    "Interrupted: the server lost its claim in the job repository. Restart the job, unless another has.");
        }
    }

    /** Makes sure that the claim stands, or takes a new one, and returns its name. */
    public synchronized String confirm() {
        if (database.isShared()) {
            long asked = System.nanoTime();
            try {
                if (session == null || !session.isValid((int) SILENCE.toSeconds())) {
                    renew();
                }
            } catch (SQLException e) {
                throw JobDatabase.failure(e);
            }
            confirmedAt = asked;
        }
        return node;
    }

    private void renew() throws SQLException {
        node = UUID.randomUUID().toString();
        Connection lost = session;
        session = null;
        if (lost != null) {
            LOG.warning(
                    "This server has lost its claim in the job repository. The jobs that it was running will fail.");
            discard(lost);
        }
        Connection fresh = database.connect();
        try {
            Sql.execute(fresh, "SET idle_session_timeout = " + SILENCE.toMillis());
            Sql.query(fresh, "SELECT pg_advisory_lock(?)", row -> true, key(node));
            session = fresh;
        } catch (SQLException e) {
            discard(fresh);
            throw e;
        }
    }

    // Closing alone would return it to the pool, maybe with its lock.
    private static void discard(Connection connection) {
        try (connection) {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LOG.log(Level.FINE, "The session had ended already", e);
        }
    }

    private void keep() {
        while (true) {
            try {
                Thread.sleep(1000);
                confirm();
            } catch (IllegalStateException e) {
                LOG.log(Level.FINE, "No claim for now", e);
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private static long key(String node) {
        return UUID.fromString(node).getMostSignificantBits();
    }
}
