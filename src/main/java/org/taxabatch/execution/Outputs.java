package org.taxabatch.execution;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import org.taxabatch.database.Sql;

/** The files that jobs have written, each as it was then, so that a later run's file does not pass for it. */
public final class Outputs {
    private final JobDatabase database;

    Outputs(JobDatabase database) {
        this.database = database;
    }

    /** A file or folder that a step wrote. */
    public record Output(String step, String path) {}

    public void record(long instance, String step, Path output) {
        database.execute("DELETE FROM tb_output WHERE instance_id = ? AND step = ?", instance, step);
        database.execute(
                "INSERT INTO tb_output(instance_id, step, path, stamp) VALUES (?, ?, ?, ?)",
                instance,
                step,
                output.toString(),
                stamp(output));
    }

    List<Output> of(long instance) {
        return database.query(
                "SELECT step, path FROM tb_output WHERE instance_id = ? ORDER BY id",
                row -> new Output(row.getString(1), row.getString(2)),
                instance);
    }

    public boolean isUnchanged(long instance, Output output) {
        return database.query(
                        "SELECT stamp FROM tb_output WHERE instance_id = ? AND step = ?",
                        row -> row.getString(1),
                        instance,
                        output.step())
                .contains(stamp(Path.of(output.path())));
    }

    /** Fills the table for the executions that completed before there was one. Each wrote at most one output, last. */
    static void migrate(Connection connection) throws SQLException {
        record Completed(long instance, String step, Arguments arguments, Timestamp ended) {}
        List<Completed> all = Sql.query(
                connection,
                "SELECT e.jobinstanceid, e.jobparameters, e.endtime, s.stepname FROM job_execution e, step_execution s"
                        + " WHERE e.batchstatus = 'COMPLETED' AND s.stepexecutionid = (SELECT MAX(stepexecutionid)"
                        + " FROM step_execution JOIN job_execution attempt ON attempt.jobexecutionid = step_execution.jobexecutionid"
                        + " WHERE attempt.jobinstanceid = e.jobinstanceid)",
                row -> new Completed(
                        row.getLong(1), row.getString(4), Arguments.ofStored(row.getString(2)), row.getTimestamp(3)));
        Sql.execute(connection, "DELETE FROM tb_output");
        for (Completed job : all) {
            String output = job.arguments().values().get(job.step().equals("train") ? "classifier" : "output");
            if (output != null) {
                boolean isItsOwn = Path.of(output).toFile().lastModified()
                        <= job.ended().toInstant().toEpochMilli();
                Sql.execute(
                        connection,
                        "INSERT INTO tb_output(instance_id, step, path, stamp) VALUES (?, ?, ?, ?)",
                        job.instance(),
                        job.step(),
                        output,
                        isItsOwn ? stamp(Path.of(output)) : "");
            }
        }
    }

    private static String stamp(Path file) {
        return file.toFile().length() + ":" + file.toFile().lastModified();
    }
}
