package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedStoreTest extends TaxonStoreTest {
    @TempDir
    Path folder;

    @Override
    TaxonStore open() {
        return new EmbeddedStore(folder.resolve("taxa"));
    }

    @Test
    void aStoreOfALaterFormatIsRefused() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("taxa"))) {
            Sql.execute(connection, "UPDATE store_format SET version = 2");
        }
        assertThatThrownBy(this::open).hasMessageContaining("later taxabatch");
    }
}
