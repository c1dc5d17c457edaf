package org.taxabatch.home;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxabatch.error.BadInputException;

/** The folders that requests may reach. The home's own files are never among them. */
public final class Roots {
    private static final int LONGEST_LINK_CHAIN = 40;

    private final Path home;
    private final Path files;
    private final List<Path> insideHome;
    private final List<Path> roots;

    /** {@code configured} is a list of folders, separated as in {@code PATH}. */
    public Roots(Home home, String configured) {
        this.home = real(home.folder(), 0);
        files = home.files();
        insideHome = List.of(real(files, 0), real(home.models(), 0));
        roots = Arrays.stream(configured.split(File.pathSeparator, -1))
                .filter(root -> !root.isBlank())
                .map(root -> real(Path.of(root).toAbsolutePath(), 0))
                .toList();
    }

    /** The place that {@code path} leads to, with links followed. It need not exist. */
    public Path resolve(String path) {
        Path real = locate(path);
        if (!contains(real)) {
            throw new BadInputException(
                    "bad-path",
                    real.startsWith(home)
                            ? "It leads into the server's home, of which jobs may use only " + files + "."
                            : "It leads outside the folders that this server may use: "
                                    + Stream.concat(roots.stream(), Stream.of(files))
                                            .map(Path::toString)
                                            .collect(Collectors.joining(", "))
                                    + ". Add yours to the server's TAXABATCH_ROOTS.");
        }
        return real;
    }

    /** Like {@link #resolve}, but it may lie anywhere. */
    public Path locate(String path) {
        try {
            return real(files.resolve(path), 0);
        } catch (InvalidPathException e) {
            throw new BadInputException("bad-path", "It is no path: " + e.getReason() + ".", e);
        }
    }

    /** The home's folder for files, then the configured roots. */
    public List<Path> folders() {
        return Stream.concat(Stream.of(insideHome.get(0)), roots.stream()).toList();
    }

    public boolean allows(Path path) {
        try {
            return contains(real(path.toAbsolutePath(), 0));
        } catch (BadInputException e) {
            return false;
        }
    }

    private boolean contains(Path real) {
        return insideHome.stream().anyMatch(real::startsWith)
                || (!real.startsWith(home) && roots.stream().anyMatch(real::startsWith));
    }

    // Name by name, since toRealPath fails on a file that is yet to be written, and on a link to one.
    private static Path real(Path path, int links) {
        if (links > LONGEST_LINK_CHAIN) {
            throw new BadInputException("bad-path", "Its symbolic links run in a circle.");
        }
        Path real = requireNonNull(path.getRoot());
        for (Path name : path) {
            real = real.resolve(name).normalize();
            if (Files.isSymbolicLink(real)) {
                try {
                    real = real(real.resolveSibling(Files.readSymbolicLink(real)), links + 1);
                } catch (IOException e) {
                    throw new BadInputException("bad-path", "The link " + real + " cannot be read.", e);
                }
            }
        }
        return real;
    }
}
