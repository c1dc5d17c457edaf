package org.taxabatch.table;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The sole right to write an output. The system takes it back when the process dies. */
final class OutputLock implements Closeable {
    // Closing any channel on a file drops the whole process's lock on it, so a second one must never be opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private OutputLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** The lock, or null if another writer has it. */
    static @Nullable OutputLock tryAcquire(Path file) throws IOException {
        if (!HELD.add(file)) {
            return null;
        }
        FileChannel channel = null;
        OutputLock lock = null;
        try {
            channel = FileChannel.open(file, CREATE, WRITE);
            // A holder marks the file as it deletes it; a lock on a deleted file would exclude nobody.
            if (channel.tryLock() != null && channel.size() == 0) {
                lock = new OutputLock(file, channel);
            }
            return lock;
        } finally {
            if (lock == null) {
                if (channel != null) {
                    channel.close();
                }
                HELD.remove(file);
            }
        }
    }

    @Override
    public void close() {
        if (channel.isOpen()) {
            try (channel) {
                Files.deleteIfExists(file);
                channel.write(ByteBuffer.allocate(1));
            } catch (IOException e) {
                // On a full disk the mark cannot be written, and the lock must still be given up.
                Logger.getLogger(OutputLock.class.getName()).log(Level.FINE, "Could not retire " + file, e);
            } finally {
                HELD.remove(file);
            }
        }
    }
}
