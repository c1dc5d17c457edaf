package org.taxabatch.search;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.taxabatch.layout.Counts;
import org.taxabatch.layout.Layout;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.table.Row;
import org.taxabatch.table.StagedTable;
import org.taxabatch.table.TableFormat;
import org.taxabatch.taxon.ResultColumns;

/** All the taxa that a search finds, as a table in the order of their names. */
public record FoundTable(TaxonStore store, IndexView index, TaxonSearch search) {
    private static final int TAXA_AT_ONCE = 500;
    private static final Duration LEFT_BY_A_KILL = Duration.ofDays(1);

    /** Writes the table below {@code scratch}, and opens it. Closing the stream removes it. */
    public InputStream write(Layout layout, TableFormat format, Path scratch) throws IOException {
        sweep(Files.createDirectories(scratch));
        Path folder = Files.createTempDirectory(scratch, "table");
        try {
            Path file = folder.resolve("taxa");
            try (StagedTable table = StagedTable.open(file, format, layout.schema(), "search", null)) {
                fill(table, layout);
                table.publish();
            }
            return new FilterInputStream(Files.newInputStream(file)) {
                @Override
                public void close() throws IOException {
                    super.close();
                    IOUtils.rm(folder);
                }
            };
        } catch (IOException | RuntimeException e) {
            IOUtils.rm(folder);
            throw e;
        }
    }

    private void fill(StagedTable table, Layout layout) throws IOException {
        List<Hit> hits = index.page(search, Order.NAME, null, TAXA_AT_ONCE);
        while (!hits.isEmpty()) {
            List<Row> rows = new ArrayList<>();
            for (StoredTaxon stored : store.getAll(hits.stream().map(Hit::id).toList())) {
                rows.addAll(
                        layout.rows(stored, JudgedTranslation.of(stored.result(ResultColumns.USUAL)), Counts.IGNORED));
            }
            table.append(rows);
            hits = index.page(search, Order.NAME, hits.get(hits.size() - 1).id(), TAXA_AT_ONCE);
        }
    }

    private static void sweep(Path scratch) throws IOException {
        long before = Instant.now().minus(LEFT_BY_A_KILL).toEpochMilli();
        for (File folder : requireNonNullElse(scratch.toFile().listFiles(), new File[0])) {
            if (folder.lastModified() < before) {
                IOUtils.rm(folder.toPath());
            }
        }
    }
}
