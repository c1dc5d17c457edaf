package org.taxabatch.source;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Source;

/** The files below a folder, or one file. */
public final class FolderSource implements DocumentSource {
    private static final int PAGE = 10_000;

    private final Path start;
    private final Path folder;
    private final Predicate<Path> allowed;

    public FolderSource(Path start, Predicate<Path> allowed) {
        if (!Files.exists(start)) {
            throw new BadInputException(
                    "bad-location", "The source " + start + " does not exist. Give a folder, a file or couchdb:DB.");
        }
        this.start = start;
        this.folder = Files.isDirectory(start) ? start : requireNonNull(start.getParent());
        this.allowed = allowed;
    }

    // Each page walks the tree anew and keeps the lowest keys, so memory does not grow with the number of files.
    @Override
    public List<SourceDocument> page(@Nullable String after) {
        NavigableMap<String, SourceDocument> lowest = new TreeMap<>();
        BiConsumer<Path, Long> found = (file, size) -> {
            String key = folder.relativize(file).toString().replace(File.separatorChar, '/');
            if (after == null || key.compareTo(after) > 0) {
                lowest.put(key, document(key, size));
                if (lowest.size() > PAGE) {
                    lowest.pollLastEntry();
                }
            }
        };
        try {
            Files.walkFileTree(start, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Visitor(found));
        } catch (IOException e) {
            throw new UncheckedIOException("The source " + start + " cannot be listed: " + e, e);
        }
        return List.copyOf(lowest.values());
    }

    @Override
    public byte[] read(SourceDocument document) {
        return access(document, Files::readAllBytes);
    }

    @Override
    public SeekableByteChannel open(SourceDocument document) {
        return access(document, Files::newByteChannel);
    }

    @Override
    public Optional<SourceDocument> find(String key) {
        File file = new File(folder.toFile(), key);
        return file.isFile() && (start.equals(folder) || file.equals(start.toFile()))
                ? Optional.of(document(key, file.length()))
                : Optional.empty();
    }

    @Override
    public boolean isAlwaysRead(SourceDocument document) {
        return !start.equals(folder) || new File(folder.toFile(), document.key()).isDirectory();
    }

    private static SourceDocument document(String key, long size) {
        return new SourceDocument(
                key, new Source(Normalizer.normalize(key, Normalizer.Form.NFC), null, null), null, size);
    }

    private <T> T access(SourceDocument document, IOFunction<Path, T> access) {
        Path file = folder.resolve(document.key());
        if (!allowed.test(file)) {
            throw new BadInputException(
                    "unreadable", "It links to a place outside the server's roots. Add that to TAXABATCH_ROOTS.");
        }
        try {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new IOException("it is a broken link, not a plain file, or closed to this user");
            }
            return access.apply(file);
        } catch (IOException e) {
            if (!Files.isReadable(start)) {
                throw new UncheckedIOException("The source " + start + " is gone. Restart the job when it is back.", e);
            }
            throw new BadInputException("unreadable", "It cannot be read: " + e.getMessage() + ".", e);
        }
    }

    @Override
    public void close() {}

    /** What cannot be entered is listed too, so that reading it reports why. */
    private final class Visitor extends SimpleFileVisitor<Path> {
        private final BiConsumer<Path, Long> found;

        Visitor(BiConsumer<Path, Long> found) {
            this.found = found;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
            if (allowed.test(directory)) {
                return FileVisitResult.CONTINUE;
            }
            if (Files.isSymbolicLink(directory)) {
                found.accept(directory, 0L);
            }
            return FileVisitResult.SKIP_SUBTREE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            found.accept(file, attributes.size());
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
            if (file.equals(start)) {
                throw failure;
            }
            if (!(failure instanceof FileSystemLoopException)) {
                found.accept(file, 0L);
            }
            return FileVisitResult.CONTINUE;
        }
    }
}
