package org.taxabatch.launch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.taxabatch.catalog.Parameter;
import org.taxabatch.error.BadInputException;
import org.taxabatch.icu.TextOperation;
import org.taxabatch.installation.Installation;
import org.taxabatch.store.IdPattern;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.text.TextDecoder;

/** Checks one value against this server, and turns a path into the place that it leads to. */
final class ValueChecks {
    private final Installation installation;

    ValueChecks(Installation installation) {
        this.installation = installation;
    }

    /** A path among {@code writtenEarlier} need not exist yet, since an earlier step of the job writes it. */
    String check(Parameter input, String given, Set<Path> writtenEarlier) {
        String value = input.check(given);
        if (input.kind() == Parameter.Kind.MODEL) {
            Path pulled = installation.home().models().resolve(value);
            value = Files.exists(pulled) ? pulled.toString() : value;
        } else if (!input.isPath(value, name -> false)) {
            checkWord(input.kind(), value);
            return value;
        }
        Path path = installation.roots().resolve(value);
        if (input.namesOutput() || !writtenEarlier.contains(path)) {
            checkPath(input, path);
        }
        // Again, since a link may have led to a name that holds an expression.
        return input.check(path.toString());
    }

    private void checkWord(Parameter.Kind kind, String value) {
        switch (kind) {
            case SOURCE, STORE -> installation.locations().check(value);
            case PATTERN -> IdPattern.parse(value);
            case TRANSFORM -> TextOperation.parse(value);
            case ENCODING -> TextDecoder.charset(value);
            case RESULT -> checkResultName(value);
            default -> {}
        }
    }

    private static void checkResultName(String name) {
        boolean companion = !name.equals(ResultColumns.USUAL.features())
                && (ResultColumns.USUAL.all().contains(name)
                        || ResultColumns.owning(name).isPresent());
        if (!name.matches("\\p{L}[\\p{L}\\d_ .-]{0,63}") || companion || StoredTaxon.FIELDS.contains(name)) {
            throw new BadInputException(
                    "bad-parameter",
                    "Give a name of at most 64 letters, digits and _ that is not one of the record's own columns.");
        }
    }

    private void checkPath(Parameter input, Path path) {
        String fault = switch (input.kind()) {
            case OUTPUT ->
                Files.exists(path) && !Files.isRegularFile(path) ? "is not a file. Give a file's name" : null;
            case FOLDER -> Files.exists(path) && !Files.isDirectory(path) ? "is not a folder" : null;
            case FILE, PROMPT -> Files.isRegularFile(path) ? null : "does not exist, or is not a file";
            default -> Files.exists(path) ? null : "does not exist";
        };
        if (fault != null) {
            throw new BadInputException("bad-path", path + " " + fault + ".");
        }
        if (input.namesOutput()) {
            checkWritable(path);
        } else if (input.kind() == Parameter.Kind.PATH || input.kind() == Parameter.Kind.MODEL) {
            checkLinksBelow(path);
        }
    }

    // By trying, since permissions do not show a read-only mount.
    private static void checkWritable(Path output) {
        Path folder = Files.isDirectory(output) ? output : requireNonNull(output.getParent());
        while (!Files.exists(folder)) {
            folder = requireNonNull(folder.getParent());
        }
        try {
            Files.delete(Files.createTempFile(folder, ".taxabatch-", ".probe"));
        } catch (IOException e) {
            String reason = e instanceof FileSystemException refused
                    ? requireNonNullElse(refused.getReason(), "Permission denied")
                    : e.toString();
            throw new BadInputException(
                    "bad-path", "Nothing can be written in " + folder + " (" + reason + "). Give another place.", e);
        }
    }

    // A folder of Parquet parts or of a model's files is read as a whole.
    private void checkLinksBelow(Path folder) {
        try (Stream<Path> below = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            below.filter(file ->
                            Files.isSymbolicLink(file) && !installation.roots().allows(file))
                    .findAny()
                    .ifPresent(link -> {
                        throw new BadInputException(
                                "bad-path", link + " links to a place outside the server's roots (TAXABATCH_ROOTS).");
                    });
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("bad-path", folder + " cannot be read: " + e.getMessage(), e);
        }
    }
}
