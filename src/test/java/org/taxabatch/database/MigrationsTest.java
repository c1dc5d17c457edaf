package org.taxabatch.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class MigrationsTest {
    private static final Migrations.Step TABLE = Migrations.script("CREATE TABLE IF NOT EXISTS t(n INT);");
    private static final Migrations.Step SEVEN = Migrations.script("INSERT INTO t VALUES (7);");
    private static final Migrations.Step DOUBLED = Migrations.script("UPDATE t SET n = 2 * n;");

    @Test
    void eachStepRunsOnceAndInOrder() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
            migrate(database, TABLE, SEVEN);
            migrate(database, TABLE, SEVEN, DOUBLED);
            migrate(database, TABLE, SEVEN, DOUBLED);

            assertThat(Sql.query(database, "SELECT n FROM t", row -> row.getInt(1)))
                    .containsExactly(14);
        }
    }

    @Test
    void aStepThatFailedRunsAgain() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
            assertThatThrownBy(() -> migrate(database, TABLE, Migrations.script("NONSENSE;")))
                    .isInstanceOf(SQLException.class);
            migrate(database, TABLE, SEVEN);

            assertThat(Sql.query(database, "SELECT n FROM t", row -> row.getInt(1)))
                    .containsExactly(7);
        }
    }

    @Test
    void aLaterVersionIsRefused() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:mem:")) {
            migrate(database, TABLE, SEVEN);

            assertThatThrownBy(() -> migrate(database, TABLE)).hasMessageContaining("later taxabatch");
        }
    }

    private static void migrate(Connection database, Migrations.Step... steps) throws SQLException {
        new Migrations("versions", List.of(steps)).apply(database);
    }
}
