package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.Origin;

/** Recognizes a file of the job's source that was extracted as part of another: {@code lib/A/x} through {@code lib}. */
final class OverlappingSources {
    private final String source;
    private final Map<String, Optional<String>> folders = new HashMap<>();

    OverlappingSources(String source) {
        this.source = source;
    }

    boolean isOwn(Origin origin) {
        return origin.source().equals(source);
    }

    /** The key that the document has in the job's source, if it lies there. */
    Optional<String> key(Origin origin) {
        if (isOwn(origin)) {
            return Optional.of(origin.document());
        }
        return folders.computeIfAbsent(source, OverlappingSources::folder)
                .flatMap(own -> folders.computeIfAbsent(origin.source(), OverlappingSources::folder)
                        .map(other -> other + origin.document())
                        .filter(path -> path.startsWith(own))
                        .map(path -> path.substring(own.length())));
    }

    /** The folder that a source's keys start from, with links followed and a slash at its end. */
    private static Optional<String> folder(String source) {
        if (Locations.isCouchDb(source)) {
            return Optional.empty();
        }
        try {
            Path given = Path.of(source);
            Path folder = Files.isDirectory(given) ? given : requireNonNullElse(given.getParent(), given);
            String path = folder.toRealPath().toString().replace(File.separatorChar, '/');
            return Files.exists(given) ? Optional.of(path.endsWith("/") ? path : path + "/") : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            // The other source is gone, or lay on another machine.
            return Optional.empty();
        }
    }
}
