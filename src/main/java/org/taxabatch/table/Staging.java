package org.taxabatch.table;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** An append-only file that knows its length and checksum, so that a prefix of it can be recognised later. */
final class Staging implements Closeable {
    private final FileChannel channel;
    private final CRC32C checksum = new CRC32C();
    private long length;

    Staging(Path file) throws IOException {
        channel = FileChannel.open(file, CREATE, READ, WRITE);
    }

    long length() {
        return length;
    }

    long checksum() {
        return checksum.getValue();
    }

    void append(byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, length + buffer.position());
        }
        checksum.update(bytes);
        length += bytes.length;
    }

    /** Keeps at most the first bytes. */
    void cutTo(long kept) throws IOException {
        channel.truncate(kept);
        checksum.reset();
        length = 0;
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        while (length < kept && channel.read(buffer.clear(), length) > 0) {
            length += buffer.position();
            checksum.update(buffer.flip());
        }
    }

    /** Drops what a failed append left, and waits until the rest is on the disk. */
    void sync() throws IOException {
        channel.truncate(length);
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
