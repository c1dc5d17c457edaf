package org.taxabatch.search;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.ChangeFeed;
import org.taxabatch.store.TaxonStore;

/**
 * Keeps one store's index up with the store. The index is only a copy: one that is damaged is built anew, and where
 * none can be written it is kept in memory.
 */
final class StoreIndex {
    private static final Logger LOG = Logger.getLogger(StoreIndex.class.getName());

    private final Path folder;
    private final IndexEntries entries;
    private final Supplier<TaxonStore> opener;
    private @Nullable IndexFiles files;
    private @Nullable String notice;
    private boolean rebuilt;
    private CompletableFuture<?> catchingUp = CompletableFuture.completedFuture(null);
    private volatile boolean closed;

    StoreIndex(Path folder, IndexEntries entries, Supplier<TaxonStore> opener) {
        this.folder = folder;
        this.entries = entries;
        this.opener = opener;
    }

    /** Waits until the index holds {@code state}, but no longer than {@code patience}; the work then goes on alone. */
    IndexView view(ChangeFeed.State state, Duration patience) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        // Work that is under way may have begun before the change that the caller expects to see.
        for (boolean begunAfter = false; !begunAfter; ) {
            CompletableFuture<?> work;
            synchronized (this) {
                if (files().isAt(state)) {
                    break;
                }
                if (catchingUp.isDone()) {
                    catchingUp = CompletableFuture.runAsync(this::catchUp, StoreIndex::onItsOwnThread);
                    begunAfter = true;
                }
                work = catchingUp;
            }
            try {
                work.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                return view(state);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
        return view(null);
    }

    private synchronized IndexView view(ChangeFeed.@Nullable State notReached) throws IOException {
        IndexView.Progress progress =
                notReached == null ? null : new IndexView.Progress(files().documents(), notReached.documents());
        return files().view(progress, notice);
    }

    private void catchUp() {
        try (TaxonStore store = opener.get()) {
            while (true) {
                try {
                    files().catchUp(store, () -> closed);
                    return;
                } catch (IOException | AlreadyClosedException e) {
                    giveUpFiles(e);
                }
            }
        }
    }

    private synchronized IndexFiles files() {
        while (files == null) {
            if (closed) {
                throw new IllegalStateException("The store was deleted, or the server is stopping.");
            }
            try {
                Directory directory = notice == null ? FSDirectory.open(folder) : new ByteBuffersDirectory();
                files = new IndexFiles(directory, entries);
            } catch (IOException | IllegalArgumentException e) {
                // Lucene throws the second for an index whose codec it does not know.
                giveUpFiles(e);
            }
        }
        return files;
    }

    private synchronized void giveUpFiles(Exception cause) {
        if (notice != null) {
            throw new IllegalStateException("The search index cannot be built: " + cause, cause);
        }
        LOG.log(Level.WARNING, "The search index in " + folder + " cannot be used", cause);
        deleteFiles();
        if (rebuilt) {
            notice = "The search index cannot be written to " + folder + " (" + cause.getMessage()
                    + "). It is kept in memory instead, and is built anew after each start of the server.";
        }
        rebuilt = true;
    }

    /** Stops any work, and waits for it. */
    void close() {
        CompletableFuture<?> work;
        synchronized (this) {
            closed = true;
            work = catchingUp;
        }
        work.handle((result, failure) -> true).join();
        closeFiles();
    }

    synchronized void deleteFiles() {
        closeFiles();
        try {
            IOUtils.rm(folder);
        } catch (IOException e) {
            LOG.log(Level.WARNING, "The search index in " + folder + " cannot be deleted", e);
        }
    }

    private synchronized void closeFiles() {
        IOUtils.closeWhileHandlingException(files);
        files = null;
    }

    private static void onItsOwnThread(Runnable work) {
        Thread thread = new Thread(work, "search-index");
        thread.setDaemon(true);
        thread.start();
    }
}
