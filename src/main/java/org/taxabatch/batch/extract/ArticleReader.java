package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.KeyedReader;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.FileChoice;
import org.taxabatch.source.LoadedArticle;

/** Reads the articles to extract taxa from. */
@Named
@Dependent
public class ArticleReader extends KeyedReader<LoadedArticle> {
    private final Locations locations;
    private final String source;
    private final FileChoice choice;
    private final @Nullable String classifier;
    private final @Nullable String encoding;
    private @Nullable SourceArticles articles;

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
        this.classifier = classifier;
        this.encoding = encoding;
        choice = FileChoice.forExtraction(attachments, classifier != null);
    }

    @Override
    protected void open() throws IOException {
        // A classifier's taxa must not replace those of an annotation that someone made or corrected.
        AnnotationTarget corrections = own(SourceArticles.annotations(locations, source, null));
        articles = own(new SourceArticles(progress, locations, source, choice, classifier, encoding, corrections));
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
