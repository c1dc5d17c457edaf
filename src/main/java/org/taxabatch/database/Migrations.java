package org.taxabatch.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/**
 * The steps that bring a database from nothing to the present version, in order: the first makes version 1. H2 commits
 * each change of a schema at once, so a step that a kill cut short runs again, and must be written to bear that.
 *
 * @param versionTable holds a row for each version that has been reached
 */
public record Migrations(String versionTable, List<Step> steps) {
    /** One version's changes. */
    public interface Step {
        void apply(Connection connection) throws SQLException;
    }

    /** A step of statements that each end with a semicolon, and hold none. */
    public static Step script(String statements) {
        return connection -> {
            for (String statement : statements.split(";", -1)) {
                if (!statement.isBlank()) {
                    Sql.execute(connection, statement);
                }
            }
        };
    }

    /** Applies the steps that the database lacks. One from a later release is refused, and left as it is. */
    public void apply(Connection connection) throws SQLException {
        Sql.execute(connection, "CREATE TABLE IF NOT EXISTS " + versionTable + "(version INT PRIMARY KEY)");
        int reached = Sql.query(connection, "SELECT MAX(version) FROM " + versionTable, row -> row.getInt(1))
                .get(0);
        if (reached > steps.size()) {
            throw new SQLException("it is from a later taxabatch. Upgrade this one.");
        }
        // The first release noted version 1 before it made the tables, so a kill may have left them out.
        for (int version = reached == 1 ? 1 : reached + 1; version <= steps.size(); version++) {
            steps.get(version - 1).apply(connection);
            if (version > reached) {
                Sql.execute(connection, "INSERT INTO " + versionTable + " VALUES (?)", version);
            }
        }
    }
}
