package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.PagedItems;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.DocumentSource;
import org.taxabatch.source.NamePattern;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Problem;
import org.taxabatch.text.TextDecoder;

/** Reads and decodes the documents of a source. One that is no text is a problem, not a failure of the step. */
public final class SourceArticles implements AutoCloseable {
    private final StepProgress progress;
    private final String location;
    private final NamePattern names;
    private final DocumentSource source;
    private @Nullable PagedItems<SourceDocument> documents;

    public SourceArticles(
            StepProgress progress, Locations locations, String location, NamePattern names, @Nullable String encoding) {
        this.progress = progress;
        this.location = location;
        this.names = names;
        source = locations.source(location, names);
    }

    /** The files to read: those that {@code attachments} names, or else the raw or the annotated ones. */
    public static NamePattern names(@Nullable String attachments, boolean raw) {
        return new NamePattern(requireNonNullElse(attachments, raw ? "*.txt" : "*.txt.ann"));
    }

    /** The annotations in {@code folder}, or without one those beside the source's articles. */
    public static AnnotationTarget annotations(Locations locations, String source, @Nullable String folder) {
        boolean oneFile = !Locations.isCouchDb(source) && Files.isRegularFile(Path.of(source));
        return locations.annotations(requireNonNullElse(
                folder, oneFile ? String.valueOf(Path.of(source).getParent()) : source));
    }

    /** Goes to the document after {@code key}, and returns how many there are in all. */
    public long resumeAfter(@Nullable String key) {
        documents = new PagedItems<>(source::page, SourceDocument::key, key);
        long count = source.count();
        if (count == 0) {
            String nothing = "Nothing to read: " + location + " holds no "
                    + (Locations.isCouchDb(location) ? "attachment" : "file") + " named " + names
                    + ". Check source= and attachments=.";
            // A new database may well be empty, while an empty folder is mostly the wrong one, or not mounted.
            if (!Locations.isCouchDb(location)) {
                throw new BadInputException("nothing-to-read", nothing);
            }
            progress.log(nothing);
        }
        return count;
    }

    /** Null at the end. Where {@code curated} has someone else's annotation of a document, that is read in its place. */
    public @Nullable Article next(@Nullable AnnotationTarget curated) {
        SourceDocument document = requireNonNull(documents).next();
        if (document == null) {
            return null;
        }
        progress.tally().add("documents", 1);
        if (document.size() > AnnotatedDocument.MAX_BYTES) {
            return unread(
                    document,
                    "too-large",
                    "It is over the limit of " + (AnnotatedDocument.MAX_BYTES >> 20) + " MiB. Split it.");
        }
        try {
            Optional<byte[]> others = curated == null ? Optional.empty() : curated.others(document);
            return new Article(
                    document, TextDecoder.decode(others.orElseGet(() -> source.read(document))), others.isPresent());
        } catch (BadInputException e) {
            return unread(document, "unreadable", e.getMessage());
        }
    }

    private Article unread(SourceDocument document, String cause, String detail) {
        progress.failure(new Problem(document.name(), cause, detail));
        return new Article(document, null);
    }

    @Override
    public void close() {
        source.close();
    }
}
