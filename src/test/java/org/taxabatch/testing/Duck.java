package org.taxabatch.testing;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.taxabatch.database.Sql;

/** Reads our files with DuckDB, which shares no code with our writers. */
public final class Duck {
    private Duck() {}

    /** Each row as its cells joined by {@code |}. {@code FILE} in the query stands for the file. */
    public static List<String> query(Path file, String sql) {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline)) {
            return Sql.query(connection, sql.replace("FILE", "'" + file + "'"), row -> {
                List<String> cells = new ArrayList<>();
                for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                    cells.add(row.getString(column));
                }
                return String.join("|", cells);
            });
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
