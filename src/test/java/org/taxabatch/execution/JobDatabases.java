package org.taxabatch.execution;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A job database without a server, whose tables the test makes. */
public final class JobDatabases {
    private JobDatabases() {}

    public static JobDatabase at(String url) {
        return new JobDatabase() {
            @Override
            Connection connect() throws SQLException {
                return DriverManager.getConnection(url);
            }
        };
    }
}
