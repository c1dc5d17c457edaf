package org.taxabatch.batch.classify;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.extract.Article;
import org.taxabatch.batch.extract.SourceArticles;
import org.taxabatch.installation.Locations;

/** Reads the articles to annotate. */
@Named
@Dependent
public class RawArticleReader extends KeyedReader<Article> {
    private final Supplier<SourceArticles> opener;
    private @Nullable SourceArticles articles;

    @Inject
    RawArticleReader(
            StepProgress progress,
            Locations locations,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "attachments") @Nullable String attachments,
            @BatchProperty(name = "encoding") @Nullable String encoding) {
        super(progress);
        opener = () ->
                new SourceArticles(progress, locations, source, SourceArticles.names(attachments, true), encoding);
    }

    @Override
    protected void open() {
        articles = own(opener.get());
    }

    @Override
    protected long resumeAfter(@Nullable String key) {
        return requireNonNull(articles).resumeAfter(key);
    }

    @Override
    protected @Nullable Article next() {
        return requireNonNull(articles).next(null);
    }

    @Override
    protected String key(Article article) {
        return article.document().key();
    }
}
