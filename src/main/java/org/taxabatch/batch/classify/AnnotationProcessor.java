package org.taxabatch.batch.classify;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.extract.Article;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Problem;

@Named
@Dependent
public class AnnotationProcessor implements ItemProcessor {
    private final Run run;
    private final Classifier classifier;

    @Inject
    AnnotationProcessor(Run run) {
        this.run = run;
        classifier = run.arguments().classifier().orElseThrow();
    }

    @Override
    public @Nullable Article processItem(Object item) {
        Article article = (Article) item;
        try {
            return article.text() == null ? null : new Article(article.document(), classifier.annotate(article.text()));
        } catch (BadInputException e) {
            run.problem(new Problem(article.document().name(), "unreadable", String.valueOf(e.getMessage())));
            return null;
        }
    }
}
