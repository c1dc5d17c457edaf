package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Checkpoint;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.PagedItems;
import org.taxabatch.batch.Run;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.DocumentSource;
import org.taxabatch.source.NamePattern;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Problem;
import org.taxabatch.text.TextDecoder;

/** Reads and decodes the documents of {@code source}. One that is no text is a problem, not a failure. */
@Named
@Dependent
public class ArticleReader extends KeyedReader<Article> {
    private @Nullable DocumentSource source;
    private @Nullable PagedItems<SourceDocument> documents;
    private @Nullable AnnotationTarget annotations;

    @Inject
    public ArticleReader(Run run) {
        super(run);
    }

    /** Whether the job reads raw text, which a classifier labels. */
    public boolean readsRawText() {
        return run.arguments().find("classifier").isPresent();
    }

    @Override
    public long start(Checkpoint checkpoint) {
        String location = run.arguments().text("source");
        NamePattern names = run.arguments().attachments(readsRawText());
        source = own(run.locations().source(location, names));
        documents =
                new PagedItems<>(source::page, SourceDocument::key, run.state().key());
        // A classifier's taxa must not replace those of an annotation that someone made or corrected.
        if (readsRawText() && run.arguments().find("store").isPresent()) {
            annotations = own(run.openAnnotations(Optional.empty()));
        }
        long count = source.count();
        if (count == 0) {
            String nothing = "Nothing to read: " + location + " holds no "
                    + (Locations.isCouchDb(location) ? "attachment" : "file") + " named " + names
                    + ". Check source= and attachments=.";
            // A new database may well be empty, while an empty folder is mostly the wrong one, or not mounted.
            if (!Locations.isCouchDb(location)) {
                throw new BadInputException("bad-parameter", nothing);
            }
            run.log(nothing);
        }
        return count;
    }

    @Override
    @Nullable
    public Article next() {
        SourceDocument document = requireNonNull(documents).next();
        if (document == null) {
            return null;
        }
        run.tally().add("documents", 1);
        if (document.size() > AnnotatedDocument.MAX_BYTES) {
            return unread(
                    document,
                    "too-large",
                    "It is over the limit of " + (AnnotatedDocument.MAX_BYTES >> 20) + " MiB. Split it.");
        }
        try {
            Optional<byte[]> curated = annotations == null ? Optional.empty() : annotations.others(document);
            byte[] bytes = curated.orElseGet(() -> requireNonNull(source).read(document));
            return new Article(document, TextDecoder.decode(bytes), curated.isPresent());
        } catch (BadInputException e) {
            return unread(document, "unreadable", String.valueOf(e.getMessage()));
        }
    }

    @Override
    public String key(Article article) {
        return article.document().key();
    }

    private Article unread(SourceDocument document, String cause, String detail) {
        run.problem(new Problem(document.name(), cause, detail));
        return new Article(document, null);
    }
}
