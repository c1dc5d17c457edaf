package org.taxabatch.batch.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxabatch.store.StoredTaxa.taxon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxabatch.execution.JobDatabases;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.store.EmbeddedStore;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Taxon;

class ReconciliationTest {
    @TempDir
    Path folder;

    /** A taxon was stored from one source and document; then a job on {@code lib} met another document. */
    @ParameterizedTest
    @CsvSource({
        "lib,   a.pdf,        a.pdf,      same,   stays",
        "lib,   a.pdf,        a.pdf,      moved,  moved",
        "lib,   a.pdf,        a.pdf,      none,   withdrawn",
        "lib,   a.pdf,        a.pdf,      unread, stays",
        "lib,   a.pdf,        b.pdf,      moved,  withdrawn",
        "lib,   a.md,         b.pdf,      moved,  stays",
        "lib,   a.pdf,        a.xml,      moved,  moved",
        "lib,   a.pdf,        a.xml,      unread, stays",
        "lib,   a.pdf,        a.pdf.ann,  none,   withdrawn",
        "lib,   v/a.pdf,      v,          unread, stays",
        "lib,   v.zip!/a.pdf, v.zip,      unread, stays",
        "lib/A, a.pdf,        A/a.pdf,    moved,  moved",
        "lib/A, a.pdf,        a.pdf,      moved,  stays",
        "other, a.pdf,        a.pdf,      moved,  stays",
    })
    void aStoredTaxonFollowsItsArticle(String source, String document, String met, String found, String fate)
            throws IOException, SQLException, ReflectiveOperationException {
        Files.createDirectories(folder.resolve("lib/A"));
        Files.createDirectories(folder.resolve("other"));
        String lib = folder.resolve("lib").toString();
        Taxon earlier = taxon(1, "Fictomyces albus", "Pileus white.");
        Taxon later = taxon(2, "Fictomyces albus", "Pileus white.");
        String url = "jdbc:h2:mem:" + folder.getFileName();
        try (TaxonStore store = new EmbeddedStore(folder.resolve("store"));
                Connection keptOpen = DriverManager.getConnection(url)) {
            keptOpen.createStatement()
                    .execute("CREATE TABLE tb_sighting(instance_id BIGINT, document_hash VARCHAR, taxon_id VARCHAR,"
                            + " description_hash VARCHAR)");
            SeenTaxa seen = new SeenTaxa(JobDatabases.at(url), 1);
            List<Taxon> taxa =
                    Map.of("same", List.of(earlier), "moved", List.of(later)).getOrDefault(found, List.of());
            seen.record(List.of(new SeenTaxa.Document(met, !found.equals("unread"), taxa)));
            save(store, earlier, new Origin(folder.resolve(source).toString(), document, document));
            save(store, later, new Origin(lib, met, met));

            new Reconciliation(store, seen, lib, origin -> origin.fileName().endsWith(".pdf"))
                    .reconcile(List.of(store.get(earlier.id()).orElseThrow()));

            assertThat(store.get(earlier.id())
                            .map(left -> left.isWithdrawn() ? "withdrawn" : "stays")
                            .orElse("moved"))
                    .isEqualTo(fate);
        }
    }

    private static void save(TaxonStore store, Taxon taxon, Origin origin) {
        store.update(Map.of(
                taxon.id(), current -> Optional.of(StoredTaxon.blank(taxon.id()).with(taxon, origin))));
    }
}
