package org.taxabatch.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.taxabatch.database.Sql;

/** The PostgreSQL that {@code .ci/cluster} starts. Its user may make databases. */
public final class Postgres {
    /** The variable that holds HOST:PORT. */
    public static final String ADDRESS = "TEST_POSTGRES_ADDRESS";

    private static final String USER = "taxabatch";

    private final String database = "t" + UUID.randomUUID().toString().replace("-", "");

    /** Makes an empty database. */
    public Postgres() throws SQLException {
        try (Connection connection = connect("postgres")) {
            Sql.execute(connection, "CREATE DATABASE " + database);
        }
    }

    public static String password() {
        return System.getenv("TEST_POSTGRES_PASSWORD");
    }

    public Product use(Product product) {
        return product.with("TAXABATCH_DATABASE_URL", "postgresql://" + System.getenv(ADDRESS) + "/" + database)
                .with("TAXABATCH_DATABASE_PASSWORD", password());
    }

    /** The first column. */
    public List<String> query(String sql) throws SQLException {
        try (Connection connection = connect(database)) {
            return Sql.query(connection, sql, row -> row.getString(1));
        }
    }

    private static Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://" + System.getenv(ADDRESS) + "/" + database, USER, password());
    }
}
