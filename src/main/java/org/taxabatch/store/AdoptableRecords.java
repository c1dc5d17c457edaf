package org.taxabatch.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Taxon;

/**
 * The records that another program has made in a store, by document and line. SKOL's ids cannot be worked out from
 * those, so the store is read once. The list is kept in a temporary file, since it can be long.
 */
final class AdoptableRecords implements AutoCloseable {
    private static final int PAGE = 500;

    private @Nullable Path file;
    private @Nullable MVStore disk;
    private Map<String, String> ids = Map.of();

    AdoptableRecords(TaxonStore store) {
        try {
            for (List<StoredTaxon> page = store.page(IdPattern.TAXA, null, PAGE);
                    !page.isEmpty();
                    page = store.page(IdPattern.TAXA, page.get(page.size() - 1).id(), PAGE)) {
                page.stream().filter(stored -> !stored.isExtractedByUs()).forEach(this::add);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Optional<String> at(Taxon taxon) {
        return Optional.ofNullable(ids.get(place(taxon)));
    }

    private void add(StoredTaxon stored) {
        Taxon taxon = stored.taxon();
        if (taxon.source().docId() == null || taxon.position().line() == null) {
            return;
        }
        if (disk == null) {
            try {
                file = Files.createTempFile("taxabatch-records", ".mv");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            disk = new MVStore.Builder().fileName(file.toString()).cacheSize(2).open();
            ids = disk.openMap("ids");
        }
        if (!ids.containsKey(place(taxon)) || (stored.isAdopted() && !stored.isWithdrawn())) {
            ids.put(place(taxon), taxon.id());
        }
    }

    private static String place(Taxon taxon) {
        return taxon.position().line() + " " + taxon.source().docId();
    }

    @Override
    public void close() {
        if (disk != null) {
            disk.closeImmediately();
        }
        try {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
