package org.taxabatch.batch.classify;

import jakarta.batch.api.AbstractBatchlet;
import jakarta.batch.api.BatchProperty;
import jakarta.batch.runtime.BatchStatus;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.extract.SourceArticles;
import org.taxabatch.classify.Trainer;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.FileChoice;
import org.taxabatch.source.LoadedArticle;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Problem;

/** Fits a classifier to annotated articles, and saves it. What it has read is in memory only, so a restart reads again. */
@Named
@Dependent
public class TrainingBatchlet extends AbstractBatchlet {
    private static final int ARTICLES_PER_REPORT = 20;

    private final StepProgress progress;
    private final IOSupplier<SourceArticles> opener;
    private final Path output;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();

    @Inject
    TrainingBatchlet(
            StepProgress progress,
            Locations locations,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "attachments") @Nullable String attachments,
            @BatchProperty(name = "encoding") @Nullable String encoding,
            @BatchProperty(name = "classifierOutput") String output) {
        this.progress = progress;
        this.output = Path.of(output);
        opener = () -> new SourceArticles(
                progress, locations, source, FileChoice.forTraining(attachments), null, encoding, null);
    }

    @Override
    public String process() throws IOException, InterruptedException, ExecutionException {
        Trainer trainer = read();
        if (!stopped.isDone()) {
            // On another thread, so that a stop need not wait for it.
            CompletableFuture<Trainer.Trained> fitting = CompletableFuture.supplyAsync(trainer::train);
            if (CompletableFuture.anyOf(fitting, stopped).get() instanceof Trainer.Trained trained) {
                progress.requireLock();
                trained.classifier().save(output);
                progress.published(output);
                trained.report().text().lines().forEach(progress::log);
                return BatchStatus.COMPLETED.name();
            }
        }
        return BatchStatus.STOPPED.name();
    }

    private Trainer read() throws IOException {
        Trainer trainer = new Trainer();
        progress.beginAnew();
        try (SourceArticles articles = opener.get()) {
            progress.begin(articles.resumeAfter(null));
            int read = 0;
            for (LoadedArticle article = articles.next();
                    article != null && !stopped.isDone();
                    article = articles.next()) {
                add(article, trainer);
                progress.advance(article.position());
                if (++read % ARTICLES_PER_REPORT == 0) {
                    progress.report();
                }
            }
        }
        progress.report();
        return trainer;
    }

    private void add(LoadedArticle article, Trainer trainer) {
        SourceDocument document = article.document();
        try {
            if (article.annotated() != null) {
                trainer.add(article.annotated());
            }
        } catch (BadInputException e) {
            progress.failure(new Problem(document.name(), "unreadable", e.getMessage()));
        }
    }

    @Override
    public void stop() {
        stopped.complete(null);
    }
}
