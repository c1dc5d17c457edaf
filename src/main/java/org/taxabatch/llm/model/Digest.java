package org.taxabatch.llm.model;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 over files. */
final class Digest {
    private static final int BLOCK = 16 << 10;
    private static final int SAMPLES = 1024;

    private final MessageDigest digest;

    Digest() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    void add(byte[] bytes) {
        digest.update(bytes);
    }

    void addWhole(Path file) {
        addBlocks(file, BLOCK);
    }

    /** Adds the size, and up to 16 MB spread evenly over the file: training changes every block of a matrix. */
    void addSample(Path file) {
        long size = file.toFile().length();
        add(ByteBuffer.allocate(Long.BYTES).putLong(size).array());
        addBlocks(file, Math.max(BLOCK, size / SAMPLES));
    }

    private void addBlocks(Path file, long stride) {
        byte[] block = new byte[BLOCK];
        try (RandomAccessFile content = new RandomAccessFile(file.toFile(), "r")) {
            long size = content.length();
            for (long position = 0; position < size; position += stride) {
                int length = (int) Math.min(BLOCK, size - position);
                content.seek(position);
                content.readFully(block, 0, length);
                digest.update(block, 0, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
        }
    }

    String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
