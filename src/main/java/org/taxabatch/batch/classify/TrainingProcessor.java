package org.taxabatch.batch.classify;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.extract.Article;
import org.taxabatch.classify.Trainer;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Problem;

/** Gathers the articles, and at their end gives the classifier. */
@Named
@Dependent
public class TrainingProcessor implements ItemProcessor {
    private final Trainer trainer = new Trainer();
    private final Run run;

    @Inject
    TrainingProcessor(Run run) {
        this.run = run;
    }

    @Override
    public Trainer.@Nullable Trained processItem(Object item) throws InterruptedException, ExecutionException {
        if (item.equals(TrainingReader.FIT)) {
            // On another thread, so that a stop need not wait for it.
            return run.await(CompletableFuture.supplyAsync(trainer::train)).orElse(null);
        }
        Article article = (Article) item;
        SourceDocument document = article.document();
        try {
            if (article.text() != null) {
                trainer.add(new AnnotatedDocument(document.source(), document.attachment(), article.text()));
            }
        } catch (BadInputException e) {
            run.problem(new Problem(document.name(), "unreadable", String.valueOf(e.getMessage())));
        }
        return null;
    }
}
