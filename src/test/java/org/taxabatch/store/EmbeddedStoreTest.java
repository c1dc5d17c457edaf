package org.taxabatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxabatch.database.Migrations;
import org.taxabatch.database.Sql;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.testing.Articles;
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
    void aStoreThatWasWrittenInManyCommitsIsAboutTheSizeOfItsData() throws IOException {
        Random random = new Random(1);
        for (int commit = 0; commit < 60; commit++) {
            save(Stream.generate(() -> taxon("taxon_" + random.nextLong(), "A", Articles.description(random)))
                    .limit(10)
                    .toArray(Taxon[]::new));
        }
        long data = store.page(IdPattern.TAXA, null, 600).stream()
                .mapToLong(taxon -> taxon.document().toString().length())
                .sum();
        assertThat(Files.size(folder.resolve("taxa.mv.db"))).isGreaterThan(3 * data);
        store.close();
        assertThat(Files.size(folder.resolve("taxa.mv.db"))).isLessThan(data);
        store = open();
        assertThat(store.count(IdPattern.TAXA)).isEqualTo(600);
    }

    @Test
    void aStoreOfTheFirstFormatIsMigratedAndItsTaxaAreInTheFeed() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("old"))) {
            Migrations.script("""
                    CREATE TABLE store_format(version INT PRIMARY KEY);
                    INSERT INTO store_format VALUES (1);
                    CREATE TABLE taxon(id VARBINARY PRIMARY KEY, document VARCHAR NOT NULL);
                    CREATE TABLE heading(id VARBINARY PRIMARY KEY, name VARCHAR, status VARCHAR, flags VARCHAR);
                    INSERT INTO taxon VALUES (STRINGTOUTF8('taxon_1'), '{"_id": "taxon_1"}');
                    """).apply(connection);
        }
        store.close();
        store = new EmbeddedStore(folder.resolve("old"));
        saveIds("taxon_2");
        assertThat(store.changes("", 10).orElseThrow().written())
                .extracting(StoredTaxon::id)
                .containsExactly("taxon_1", "taxon_2");
    }

    @Test
    void aStoreIsDeletedOnlyWhenNobodyHasItOpenAndItsSuccessorKnowsNoneOfItsCursors() throws IOException {
        saveIds("taxon_1");
        String cursor = store.changes("", 10).orElseThrow().cursor();
        assertThat(new EmbeddedStore(folder.resolve("taxa")).closeAndDelete()).isFalse();
        assertThat(((EmbeddedStore) store).closeAndDelete()).isTrue();
        assertThat(folder).isEmptyDirectory();
        store = open();
        saveIds("taxon_2", "taxon_3");
        assertThat(ids("*")).containsExactly("taxon_2", "taxon_3");
        assertThat(store.changes(cursor, 10)).isEmpty();
    }

    @Test
    void aStoreOfALaterFormatIsRefused() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("taxa"))) {
            Sql.execute(connection, "INSERT INTO store_format VALUES (99)");
        }
        assertThatThrownBy(this::open).hasMessageContaining("later taxabatch");
    }

    @Test
    void aStoreOutlastsKillsBetweenItsCompactions() throws SQLException {
        Random random = new Random(1);
        int saved = 0;
        for (int round = 0; round < 8; round++) {
            for (int commit = random.nextInt(30); commit >= 0; commit--) {
                save(taxon("taxon_" + saved++, "A", Articles.description(random).repeat(random.nextInt(50))));
            }
            if (round % 2 == 1) {
                try (Connection killer = DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("taxa"))) {
                    Sql.execute(killer, "SHUTDOWN IMMEDIATELY");
                }
            }
            store.close();
            store = open();
            assertThat(store.count(IdPattern.TAXA)).isEqualTo(saved);
        }
    }
}
