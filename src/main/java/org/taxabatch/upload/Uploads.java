package org.taxabatch.upload;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.taxabatch.error.BadInputException;
import org.taxabatch.error.Refusal;
import org.taxabatch.home.Roots;

/** Takes files into the home's {@code files} folder. A file appears whole or not at all, and never replaces another. */
public final class Uploads {
    private static final int LONGEST_PATH = 1000;
    private static final int DEEPEST = 8;
    /** The job repository and the stores are on the same disk, and must not find it full. */
    private static final long KEPT_FREE = 256L << 20;

    private static final Object NAMING = new Object();

    private final Roots roots;
    private final long largest;

    /** The content is over the limit, or over what the disk has room for. */
    public static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1;

        TooLargeException(String message) {
            super(message);
        }
    }

    /** {@code largest} is in bytes. */
    public Uploads(Roots roots, long largest) {
        this.roots = roots;
        this.largest = largest;
    }

    /**
     * Saves {@code content}, and returns its path from the folder {@code files}, in which every name is now safe.
     *
     * @param announced its length if the sender gave one, else -1
     */
    public String save(String path, InputStream content, long announced) throws IOException {
        String safe = safe(path);
        Path files = roots.resolve("");
        Path file = resolve(safe);
        if (!file.startsWith(files)) {
            throw new BadInputException("bad-path", safe + " leads out of the folder " + files + " by a link.");
        }
        Path folder = requireNonNull(file.getParent());
        for (Path above = folder; above != null && !Files.isDirectory(above); above = above.getParent()) {
            if (Files.exists(above)) {
                throw new Refusal(
                        Refusal.Reason.CONFLICT, files.relativize(above) + " is a file. Choose another folder.");
            }
        }
        long room = Files.getFileStore(Files.createDirectories(files)).getUsableSpace() - KEPT_FREE;
        requireWithin(announced, room);
        // Hidden, so that a job which reads the folder passes it over.
        Path part = Files.createDirectories(folder).resolve("." + UUID.randomUUID() + ".part");
        try {
            copy(content, part, room);
            name(part, file, safe);
        } finally {
            Files.deleteIfExists(part);
        }
        return safe;
    }

    private static String safe(String path) {
        List<String> names = List.of(path.split("[/\\\\]", -1));
        if (path.length() > LONGEST_PATH || names.size() > DEEPEST || names.contains("") || names.contains("..")) {
            throw new BadInputException(
                    "bad-path",
                    "Give path as a file's name, with up to " + (DEEPEST - 1)
                            + " folders before it, such as uploads/article.pdf. It starts in the home's folder \"files\".");
        }
        return names.stream().map(SafeNames::of).collect(Collectors.joining("/"));
    }

    private Path resolve(String safe) {
        try {
            return roots.resolve(safe);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    "bad-path", "This server's locale cannot write the name " + safe + ". Use ASCII letters.", e);
        }
    }

    private void copy(InputStream content, Path part, long room) throws IOException {
        try (FileOutputStream out = new FileOutputStream(part.toFile())) {
            byte[] buffer = new byte[1 << 16];
            long written = 0;
            for (int length = content.read(buffer); length >= 0; length = content.read(buffer)) {
                written += length;
                requireWithin(written, room);
                out.write(buffer, 0, length);
            }
            out.getFD().sync();
        }
    }

    private void requireWithin(long length, long room) throws TooLargeException {
        if (length > largest) {
            throw new TooLargeException("The file is over the limit of " + (largest >> 20)
                    + " MiB. Copy it into one of the server's folders instead.");
        }
        if (length > room) {
            throw new TooLargeException("The server's disk has no room for the file. Free some space in its home.");
        }
    }

    /** The same file again is no conflict, so that an upload whose answer was lost can be repeated. */
    private static void name(Path part, Path file, String safe) throws IOException {
        synchronized (NAMING) {
            if (!Files.exists(file)) {
                Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            } else if (!Files.isRegularFile(file) || Files.mismatch(part, file) >= 0) {
                throw new Refusal(
                        Refusal.Reason.CONFLICT,
                        "Another " + safe + " is already there. Choose another name or folder.");
            }
        }
    }
}
