package org.taxabatch.execution;

import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.taxabatch.installation.OnePerServer;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Sha256;

/** What executions tell their operator: log lines, problems and progress. */
@OnePerServer
public class Journal {
    private static final Logger LOG = Logger.getLogger(Journal.class.getName());
    private static final int LONGEST_TEXT = 2000;

    private final JobDatabase database;

    @Inject
    Journal(JobDatabase database) {
        this.database = database;
    }

    /** A line of an execution's log. */
    public record LogLine(long id, Instant time, String message) {}

    /** An item that gave no clean result. */
    public record RecordedProblem(long id, String step, String item, String cause, String detail) {}

    public void log(long execution, String message) {
        LOG.info(() -> "Execution " + execution + ": " + line(message));
        database.execute(
                "INSERT INTO tb_log(execution_id, logged, message) VALUES (?, ?, ?)",
                execution,
                Timestamp.from(Instant.now()),
                line(message));
    }

    public List<LogLine> lines(long execution, long after, int limit) {
        return database.query(
                "SELECT id, logged, message FROM tb_log WHERE execution_id = ? AND id > ? ORDER BY id LIMIT ?",
                row -> new LogLine(row.getLong(1), row.getTimestamp(2).toInstant(), row.getString(3)),
                execution,
                after,
                limit);
    }

    /** A problem that a restart meets again is kept once. */
    public void record(long instance, String step, List<Problem> problems) {
        database.executeAll(
                "INSERT INTO tb_problem(instance_id, identity_hash, step, item, cause, detail) SELECT ?, ?, ?, ?, ?, ?"
                        + " WHERE NOT EXISTS (SELECT 1 FROM tb_problem WHERE instance_id = ? AND identity_hash = ?)",
                problems.stream()
                        .map(problem -> {
                            String identity = Sha256.hex(problem.cause() + ":" + problem.item());
                            return List.<Object>of(
                                    instance,
                                    identity,
                                    step,
                                    line(problem.item()),
                                    problem.cause(),
                                    line(problem.detail()),
                                    instance,
                                    identity);
                        })
                        .toList());
    }

    /** An empty {@code cause} matches all. */
    public List<RecordedProblem> problems(long instance, String cause, long after, int limit) {
        return database.query(
                "SELECT id, step, item, cause, detail FROM tb_problem WHERE instance_id = ? AND (? = '' OR cause = ?) AND id > ? ORDER BY id LIMIT ?",
                row -> new RecordedProblem(
                        row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5)),
                instance,
                cause,
                cause,
                after,
                limit);
    }

    public Map<String, Long> countProblems(long instance) {
        Map<String, Long> counts = new LinkedHashMap<>();
        database.query(
                        "SELECT cause, COUNT(*) FROM tb_problem WHERE instance_id = ? GROUP BY cause ORDER BY 2 DESC, 1",
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        instance)
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    public void progress(long execution, String step, long done, long total, double rate, JsonObject summary) {
        Object[] values = {done, total, rate, summary.toString(), execution, step};
        if (database.execute(
                        "UPDATE tb_progress SET done = ?, total = ?, rate = ?, summary = ? WHERE execution_id = ? AND step = ?",
                        values)
                == 0) {
            database.execute(
                    "INSERT INTO tb_progress(done, total, rate, summary, execution_id, step) VALUES (?, ?, ?, ?, ?, ?)",
                    values);
        }
    }

    /** Names and texts from users must not start a line of their own, or steer a terminal. */
    static String line(String text) {
        String line = text.strip().replaceAll("\\p{Cc}+", " ");
        return line.length() > LONGEST_TEXT ? line.substring(0, LONGEST_TEXT) + "…" : line;
    }

    public void forgetProblems(long instance, String step) {
        database.execute("DELETE FROM tb_problem WHERE instance_id = ? AND step = ?", instance, step);
    }

    /** One problem of a step in words, or nothing if it has none. */
    public String sampleProblem(long instance, String step) {
        return String.join(
                "",
                database.query(
                        "SELECT item, detail FROM tb_problem WHERE instance_id = ? AND step = ? ORDER BY id LIMIT 1",
                        row -> row.getString(1) + ": " + row.getString(2),
                        instance,
                        step));
    }

    public Outputs outputs() {
        return new Outputs(database);
    }
}
