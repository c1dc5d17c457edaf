package org.taxabatch.batch.classify;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.source.LoadedArticle;

/** Passes on the articles that could be read. */
@Named
@Dependent
public class AnnotationProcessor implements ItemProcessor {
    @Override
    public @Nullable LoadedArticle processItem(Object item) {
        LoadedArticle article = (LoadedArticle) item;
        return article.annotated() == null ? null : article;
    }
}
