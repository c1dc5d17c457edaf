package org.taxabatch.table;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;

/** Whole-table reading and writing for tests, and DuckDB as the independent reader and writer. */
final class Tables {
    private Tables() {}

    static List<InputRow> read(Path input, String column) throws IOException {
        try (TableReader reader = TableReader.open(input, column)) {
            return rest(reader);
        }
    }

    static List<InputRow> rest(TableReader reader) throws IOException {
        List<InputRow> rows = new ArrayList<>();
        for (InputRow row = reader.next(); row != null; row = reader.next()) {
            rows.add(row);
        }
        return rows;
    }

    /** The column's text in each good row, and the place and cause of each bad one. */
    static List<String> texts(Path input, String column) throws IOException {
        try (TableReader reader = TableReader.open(input, column)) {
            return rest(reader).stream()
                    .map(row -> row instanceof InputRow.Bad bad
                            ? bad.problem().item() + " " + bad.problem().cause()
                            : String.valueOf(((InputRow.Good) row).row().text(reader.column())))
                    .toList();
        }
    }

    static Path write(Path output, Schema schema, List<Row> rows) throws IOException {
        try (StagedTable table = StagedTable.open(output, TableFormat.of(output), schema, "test", null)) {
            table.append(rows);
            table.publish();
        }
        return output;
    }

    static Path copy(Path input, String column, Path output) throws IOException {
        try (TableReader reader = TableReader.open(input, column)) {
            List<Row> rows = rest(reader).stream()
                    .map(row -> ((InputRow.Good) row).row())
                    .toList();
            return write(output, reader.schema(), rows);
        }
    }

    /** The result's rows, each with its values joined by bars. */
    static List<String> duckDb(String sql) throws SQLException {
        Properties offline = new Properties();
        offline.setProperty("autoinstall_known_extensions", "false");
        offline.setProperty("threads", "1");
        List<String> rows = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline);
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return rows;
            }
            try (ResultSet result = statement.getResultSet()) {
                while (result.next()) {
                    StringJoiner row = new StringJoiner("|");
                    for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                        row.add(result.getString(i));
                    }
                    rows.add(row.toString());
                }
            }
        }
        return rows;
    }
}
