package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.database.Sql;
import org.taxabatch.testing.SmallDisk;

class EmbeddedStoreTest extends TaxonStoreTest {
    @TempDir
    Path folder;

    @Override
    protected TaxonStore open() {
        return new EmbeddedStore(folder.resolve("taxa"));
    }

    @Test
    void aFullDiskLosesNothingWrittenAndTheStoreWorksOnceThereIsRoom() throws Exception {
        store.close();
        try (SmallDisk disk = new SmallDisk(folder.resolve("small"), "200k")) {
            store = new EmbeddedStore(disk.folder().resolve("taxa"));
            saveIds("taxon_1");
            String noise = Stream.generate(() -> UUID.randomUUID().toString())
                    .limit(20_000)
                    .collect(Collectors.joining());
            assertThatThrownBy(() -> save(taxon("taxon_2", "A", noise))).hasMessageContaining("No space left");
            assertThatThrownBy(store::close).hasMessageContaining("No space left");

            disk.grow();
            store = new EmbeddedStore(disk.folder().resolve("taxa"));
            save(taxon("taxon_2", "A", noise));
            assertThat(ids("*")).containsExactly("taxon_1", "taxon_2");
        }
    }

    @Test
    void aStoreOfALaterFormatIsRefused() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("taxa"))) {
            Sql.execute(connection, "UPDATE store_format SET version = 2");
        }
        assertThatThrownBy(this::open).hasMessageContaining("later taxabatch");
    }
}
