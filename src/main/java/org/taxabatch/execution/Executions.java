package org.taxabatch.execution;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.catalog.Statuses;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.store.JsonFields;

/** Reads executions straight from JBeret's tables, since JobOperator can neither filter nor page. */
@OnePerServer
public class Executions {
    private static final String SELECT =
            "SELECT e.*, i.jobname FROM job_execution e JOIN job_instance i ON i.jobinstanceid = e.jobinstanceid";
    private static final String IS_LATEST = "NOT EXISTS (SELECT 1 FROM job_execution later"
            + " WHERE later.jobinstanceid = e.jobinstanceid AND later.jobexecutionid > e.jobexecutionid)";
    private static final List<String> METRICS = List.of("read", "write", "filter", "commit", "rollback");

    private final JobDatabase database;
    private final Journal journal;

    @Inject
    Executions(JobDatabase database, Journal journal) {
        this.database = database;
        this.journal = journal;
    }

    /** An execution's row in the job repository. */
    public record Row(
            long id,
            long instance,
            String job,
            String status,
            @Nullable String exitStatus,
            Arguments arguments,
            Instant created,
            @Nullable Instant started,
            @Nullable Instant ended) {}

    public Optional<Execution> find(long id) {
        return row(id).map(this::complete);
    }

    /** The newest first. An empty filter matches all. */
    public List<Execution> list(String job, String status, long before, int limit) {
        // Sorting the ids alone keeps the database from reading every row's parameters.
        return database
                .query(
                        "SELECT jobexecutionid FROM job_execution e WHERE jobexecutionid < ? AND (? = '' OR batchstatus = ?)"
                                + " AND (? = '' OR EXISTS (SELECT 1 FROM job_instance i WHERE i.jobinstanceid = e.jobinstanceid AND jobname = ?))"
                                + " ORDER BY jobexecutionid DESC LIMIT ?",
                        row -> row.getLong(1),
                        before,
                        status,
                        status,
                        job,
                        job,
                        limit)
                .stream()
                .flatMap(id -> find(id).stream())
                .toList();
    }

    public Optional<Row> row(long id) {
        return rows(" WHERE jobexecutionid = ?", id).stream().findAny();
    }

    public List<Row> unfinished() {
        return rows(" WHERE batchstatus IN (?, ?, ?) ORDER BY jobexecutionid", Statuses.UNFINISHED.toArray());
    }

    /** The stopped executions that have this exit status, and that have not been restarted. */
    public List<Row> stoppedWith(String exitStatus) {
        return rows(" WHERE batchstatus = 'STOPPED' AND exitstatus = ? AND " + IS_LATEST, exitStatus);
    }

    public int countUnfinished() {
        return unfinished().size();
    }

    /** The latest execution of the job that was launched with this key. */
    public Optional<Row> launchedWith(String keyHash) {
        return rows(" WHERE jobparameters LIKE ? ORDER BY jobexecutionid DESC", "%" + keyHash + "%").stream()
                .filter(row -> row.arguments().find(Arguments.IDEMPOTENCY).equals(Optional.of(keyHash)))
                .findFirst();
    }

    /** The latest execution of each instance that ended before {@code time}. */
    public List<Row> endedBefore(Instant time) {
        return rows(" WHERE endtime < ? AND " + IS_LATEST, Timestamp.from(time));
    }

    private List<Row> rows(String condition, Object... values) {
        return database.query(SELECT + condition, Executions::read, values);
    }

    private static Row read(ResultSet row) throws SQLException {
        return new Row(
                row.getLong("jobexecutionid"),
                row.getLong("jobinstanceid"),
                row.getString("jobname"),
                row.getString("batchstatus"),
                row.getString("exitstatus"),
                Arguments.ofStored(row.getString("jobparameters")),
                requireNonNull(instant(row, "createtime")),
                instant(row, "starttime"),
                instant(row, "endtime"));
    }

    private Execution complete(Row row) {
        List<Long> later = database.query(
                "SELECT jobexecutionid FROM job_execution WHERE jobinstanceid = ? AND jobexecutionid > ? ORDER BY 1 DESC",
                next -> next.getLong(1),
                row.instance(),
                row.id());
        Map<String, Execution.Step> steps = new LinkedHashMap<>();
        database.query(
                        "SELECT s.*, p.done, p.total, p.rate, p.summary, e.batchstatus AS jobstatus FROM job_execution e"
                                + " JOIN step_execution s ON s.jobexecutionid = e.jobexecutionid"
                                + " LEFT JOIN tb_progress p ON p.execution_id = e.jobexecutionid AND p.step = s.stepname"
                                + " WHERE e.jobinstanceid = ? AND e.jobexecutionid <= ? ORDER BY s.stepexecutionid",
                        Executions::step,
                        row.instance(),
                        row.id())
                .forEach(step -> steps.put(step.name(), step));
        return new Execution(
                row.id(),
                row.instance(),
                row.job(),
                row.status(),
                row.status().equals("FAILED") ? row.exitStatus() : null,
                row.arguments().declared(),
                row.arguments().values().get(Arguments.USER),
                row.created(),
                row.started(),
                row.ended(),
                later.isEmpty() ? null : later.get(0),
                List.copyOf(steps.values()),
                journal.countProblems(row.instance()),
                journal.outputs().of(row.instance()));
    }

    private static Execution.Step step(ResultSet row) throws SQLException {
        // A kill leaves a step's row as it was.
        String status = row.getString("batchstatus");
        boolean running = Statuses.UNFINISHED.contains(status);
        if (running && !Statuses.UNFINISHED.contains(row.getString("jobstatus"))) {
            status = "FAILED";
            running = false;
        }
        Map<String, Long> metrics = new LinkedHashMap<>();
        for (String metric : METRICS) {
            metrics.put(metric + "Count", row.getLong(metric + "count"));
        }
        Long done = row.getObject("done", Long.class);
        Long total = row.getObject("total", Long.class);
        double rate = row.getDouble("rate");
        return new Execution.Step(
                row.getString("stepname"),
                status,
                row.getLong("jobexecutionid"),
                done,
                total,
                rate > 0 ? rate : null,
                running && rate > 0 ? Math.round((total - done) / rate) : null,
                metrics,
                new LinkedHashMap<>(JsonFields.parse(requireNonNullElse(row.getString("summary"), "{}"))));
    }

    private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        Timestamp time = row.getTimestamp(column);
        return time == null ? null : time.toInstant();
    }

    /**
     * Gives each step's newest row the checkpoint of the last attempt that saved one. JBeret restarts from the newest row,
     * which has none if that attempt was killed before its first commit.
     */
    public void carryCheckpointsForward(long instance) {
        record Attempt(long id, String step, boolean hasCheckpoint) {}
        Map<String, Long> saved = new HashMap<>();
        for (Attempt attempt : database.query(
                "SELECT s.stepexecutionid, s.stepname, s.readercheckpointinfo IS NOT NULL FROM step_execution s"
                        + " JOIN job_execution e ON e.jobexecutionid = s.jobexecutionid WHERE e.jobinstanceid = ? ORDER BY 1",
                row -> new Attempt(row.getLong(1), row.getString(2), row.getBoolean(3)),
                instance)) {
            Long earlier = saved.get(attempt.step());
            if (attempt.hasCheckpoint()) {
                saved.put(attempt.step(), attempt.id());
            } else if (earlier != null) {
                database.execute(
                        "UPDATE step_execution SET (readercheckpointinfo, writercheckpointinfo) = (SELECT readercheckpointinfo,"
                                + " writercheckpointinfo FROM step_execution WHERE stepexecutionid = ?) WHERE stepexecutionid = ?",
                        earlier,
                        attempt.id());
            }
        }
    }
}
