package org.taxabatch.batch.classify;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.extract.Article;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Problem;

@Named
@Dependent
public class AnnotationProcessor implements ItemProcessor {
    private final StepProgress progress;
    private final Classifier classifier;

    @Inject
    AnnotationProcessor(StepProgress progress, @BatchProperty(name = "classifier") @Nullable String file)
            throws IOException {
        this.progress = progress;
        classifier = file == null ? Classifier.bundled() : Classifier.load(Path.of(file));
    }

    @Override
    public @Nullable Article processItem(Object item) {
        Article article = (Article) item;
        try {
            return article.text() == null ? null : new Article(article.document(), classifier.annotate(article.text()));
        } catch (BadInputException e) {
            progress.failure(new Problem(article.document().name(), "unreadable", String.valueOf(e.getMessage())));
            return null;
        }
    }
}
