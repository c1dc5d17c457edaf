package org.taxabatch.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.taxabatch.disk.WholeFile;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Sha256;

/** Annotations as files. A hidden file beside each holds the hash of what we wrote. */
public final class FolderAnnotations implements AnnotationTarget {
    private static final String FORMAT = "taxabatch-annotation-1";

    private final Path folder;
    private final Predicate<Path> allowed;

    public FolderAnnotations(Path folder, Predicate<Path> allowed) {
        this.folder = folder;
        this.allowed = allowed;
    }

    @Override
    public Optional<byte[]> others(SourceDocument article) {
        Path file = file(article);
        try {
            if (!Files.exists(file)) {
                return Optional.empty();
            }
            byte[] present = Files.readAllBytes(file);
            return isOurs(file, Sha256.hex(new String(present, UTF_8))) ? Optional.empty() : Optional.of(present);
        } catch (IOException e) {
            throw new BadInputException("unwritable", "Its annotation cannot be read: " + e + ".", e);
        }
    }

    @Override
    public boolean write(SourceDocument article, String annotated) {
        Path file = file(article);
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            List<String> hashes = new ArrayList<>(List.of(FORMAT, Sha256.hex(annotated)));
            if (Files.exists(file)) {
                String present = Sha256.hex(new String(Files.readAllBytes(file), UTF_8));
                if (!isOurs(file, present)) {
                    return false;
                }
                hashes.add(present);
            }
            // The receipt goes first and names both versions, so a kill between the two leaves the file ours.
            WholeFile.write(receipt(file), String.join("\n", hashes));
            WholeFile.write(file, annotated);
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be written: " + e.getMessage(), e);
        }
    }

    private Path file(SourceDocument article) {
        Path file = folder.resolve(article.key() + ENDING);
        if (!allowed.test(file) || !allowed.test(receipt(file))) {
            throw new BadInputException("unwritable", file + " links to a place outside the server's roots.");
        }
        return file;
    }

    private static Path receipt(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".made");
    }

    private static boolean isOurs(Path file, String hash) throws IOException {
        return Files.exists(receipt(file)) && Files.readAllLines(receipt(file)).contains(hash);
    }

    @Override
    public void close() {}
}
