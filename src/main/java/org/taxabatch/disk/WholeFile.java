package org.taxabatch.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.UUID;

/** Writes a file that appears whole or not at all: a draft beside it is synced, then renamed. */
public final class WholeFile {
    private WholeFile() {}

    /** What goes into the file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, String text, FileAttribute<?>... attributes) throws IOException {
        write(file, out -> out.write(text.getBytes(UTF_8)), attributes);
    }

    public static void write(Path file, Content content, FileAttribute<?>... attributes) throws IOException {
        Path draft = Files.createFile(file.resolveSibling("." + UUID.randomUUID() + ".draft"), attributes);
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                content.writeTo(out);
            }
            try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
