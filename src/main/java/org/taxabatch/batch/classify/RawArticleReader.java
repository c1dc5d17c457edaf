package org.taxabatch.batch.classify;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.extract.SourceArticles;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.FileChoice;
import org.taxabatch.source.LoadedArticle;

/** Reads the articles to annotate. */
@Named
@Dependent
public class RawArticleReader extends KeyedReader<LoadedArticle> {
    private final IOSupplier<SourceArticles> opener;
    private @Nullable SourceArticles articles;

    @Inject
    RawArticleReader(
            StepProgress progress,
            Locations locations,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "attachments") @Nullable String attachments,
            @BatchProperty(name = "classifier") @Nullable String classifier,
            @BatchProperty(name = "encoding") @Nullable String encoding) {
        super(progress);
        opener = () -> new SourceArticles(
                progress,
                locations,
                source,
                FileChoice.forAnnotation(attachments, classifier != null),
                classifier,
                encoding,
                null);
    }

    @Override
    protected void open() throws IOException {
        articles = own(opener.get());
    }

    @Override
    protected long resumeAfter(@Nullable String key) {
        return requireNonNull(articles).resumeAfter(key);
    }

    @Override
    protected @Nullable LoadedArticle next() {
        return requireNonNull(articles).next();
    }

    @Override
    protected String key(LoadedArticle article) {
        return article.position();
    }
}
