package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.NamePattern;

/** Reads the articles to extract taxa from. */
@Named
@Dependent
public class ArticleReader extends KeyedReader<Article> {
    private final Locations locations;
    private final String source;
    private final NamePattern names;
    private final boolean raw;
    private final @Nullable String encoding;
    private @Nullable SourceArticles articles;
    private @Nullable AnnotationTarget curated;

    @Inject
    ArticleReader(
            StepProgress progress,
            Locations locations,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "attachments") @Nullable String attachments,
            @BatchProperty(name = "classifier") @Nullable String classifier,
            @BatchProperty(name = "encoding") @Nullable String encoding) {
        super(progress);
        this.locations = locations;
        this.source = source;
        this.encoding = encoding;
        raw = classifier != null;
        names = SourceArticles.names(attachments, raw);
    }

    @Override
    protected void open() {
        articles = own(new SourceArticles(progress, locations, source, names, encoding));
        // A classifier's taxa must not replace those of an annotation that someone made or corrected.
        curated = raw ? own(SourceArticles.annotations(locations, source, null)) : null;
    }

    @Override
    protected long resumeAfter(@Nullable String key) {
        return requireNonNull(articles).resumeAfter(key);
    }

    @Override
    protected @Nullable Article next() {
        return requireNonNull(articles).next(curated);
    }

    @Override
    protected String key(Article article) {
        return article.document().key();
    }
}
