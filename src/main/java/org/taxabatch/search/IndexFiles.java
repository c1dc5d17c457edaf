package org.taxabatch.search;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexWriterConfig.OpenMode;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.ChangeFeed;
import org.taxabatch.store.StoredTaxon;

/** A Lucene index and how far into its store's changes it has come, which are committed together. */
final class IndexFiles implements Closeable {
    private static final String VERSION = "version";
    private static final String CURSOR = "cursor";
    private static final String STORE_VERSION = "store";
    private static final int CHANGES_AT_ONCE = 250;
    private static final Duration BETWEEN_COMMITS = Duration.ofSeconds(3);

    private final Directory directory;
    private final IndexEntries entries;
    private final ReaderManager readers;

    /** Takes over {@code directory}, and empties it unless its entries were made as {@code entries} makes them. */
    IndexFiles(Directory directory, IndexEntries entries) throws IOException {
        this.directory = directory;
        this.entries = entries;
        try {
            if (!DirectoryReader.indexExists(directory)
                    || !entries.version()
                            .equals(SegmentInfos.readLatestCommit(directory)
                                    .getUserData()
                                    .get(VERSION))) {
                try (IndexWriter writer = writer(OpenMode.CREATE)) {
                    commit(writer, "", "");
                }
            }
            readers = new ReaderManager(directory);
        } catch (IOException | RuntimeException e) {
            directory.close();
            throw e;
        }
    }

    IndexView view(IndexView.@Nullable Progress progress, @Nullable String notice) throws IOException {
        return new IndexView(readers.acquire(), progress, notice);
    }

    boolean isAt(ChangeFeed.State state) throws IOException {
        return state.version().equals(noted(STORE_VERSION));
    }

    /** Takes in the changes that the index lacks, and commits now and then, so that a long start is not lost. */
    void catchUp(ChangeFeed feed, BooleanSupplier cancelled) throws IOException {
        try (IndexWriter writer = writer(OpenMode.APPEND)) {
            String cursor = noted(CURSOR);
            ChangeFeed.State state = feed.state();
            String reached = follow(feed, cursor, writer, cancelled);
            if (reached != null
                    && !cursor.isEmpty()
                    && documents() != state.documents()
                    && state.equals(feed.state())) {
                // Documents have gone without a trace in the feed: they were purged, or the database was made anew.
                writer.deleteAll();
                reached = follow(feed, "", writer, cancelled);
            }
            if (reached != null) {
                publish(writer, reached, state.version());
            }
        }
    }

    /** Returns the cursor at the end, or null if cancelled. */
    private @Nullable String follow(ChangeFeed feed, String from, IndexWriter writer, BooleanSupplier cancelled)
            throws IOException {
        String cursor = from;
        long committed = System.nanoTime();
        while (!cancelled.getAsBoolean()) {
            ChangeFeed.Changes changes = feed.changes(cursor, CHANGES_AT_ONCE).orElse(null);
            if (changes == null) {
                writer.deleteAll();
                cursor = "";
                continue;
            }
            write(changes, writer);
            cursor = changes.cursor();
            boolean last = changes.size() < CHANGES_AT_ONCE;
            if (last || System.nanoTime() - committed > BETWEEN_COMMITS.toNanos()) {
                publish(writer, cursor, "");
                committed = System.nanoTime();
            }
            if (last) {
                return cursor;
            }
        }
        return null;
    }

    private void write(ChangeFeed.Changes changes, IndexWriter writer) throws IOException {
        for (StoredTaxon stored : changes.written()) {
            writer.updateDocument(IndexEntries.key(stored.id()), entries.of(stored));
        }
        try (IndexView before = view(null, null)) {
            for (String id : changes.deleted()) {
                Map<Order, BytesRef> keys = before.keys(id);
                if (keys.isEmpty()) {
                    writer.deleteDocuments(IndexEntries.key(id));
                } else {
                    writer.updateDocument(IndexEntries.key(id), IndexEntries.deleted(id, keys));
                }
            }
        }
    }

    int documents() throws IOException {
        try (IndexView view = view(null, null)) {
            return view.documents();
        }
    }

    private String noted(String name) throws IOException {
        DirectoryReader reader = readers.acquire();
        try {
            return reader.getIndexCommit().getUserData().getOrDefault(name, "");
        } finally {
            readers.release(reader);
        }
    }

    private void publish(IndexWriter writer, String cursor, String storeVersion) throws IOException {
        commit(writer, cursor, storeVersion);
        readers.maybeRefreshBlocking();
    }

    private void commit(IndexWriter writer, String cursor, String storeVersion) throws IOException {
        writer.setLiveCommitData(Map.of(VERSION, entries.version(), CURSOR, cursor, STORE_VERSION, storeVersion)
                .entrySet());
        writer.commit();
    }

    private IndexWriter writer(OpenMode mode) throws IOException {
        return new IndexWriter(
                directory,
                new IndexWriterConfig()
                        .setOpenMode(mode)
                        .setCommitOnClose(false)
                        .setMergeScheduler(new SerialMergeScheduler()));
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(readers, directory);
    }
}
