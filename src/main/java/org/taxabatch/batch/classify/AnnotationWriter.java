package org.taxabatch.batch.classify;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.extract.SourceArticles;
import org.taxabatch.error.BadInputException;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.LoadedArticle;
import org.taxabatch.taxon.Problem;

@Named
@Dependent
public class AnnotationWriter extends AbstractItemWriter {
    private final StepProgress progress;
    private final Locations locations;
    private final String source;
    private final @Nullable String folder;
    private @Nullable AnnotationTarget target;

    @Inject
    AnnotationWriter(
            StepProgress progress,
            Locations locations,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "annotationFolder") @Nullable String folder) {
        this.progress = progress;
        this.locations = locations;
        this.source = source;
        this.folder = folder;
    }

    @Override
    public void open(@Nullable Serializable checkpoint) {
        target = SourceArticles.annotations(locations, source, folder);
    }

    @Override
    public void writeItems(List<Object> items) {
        for (Object item : items) {
            LoadedArticle article = (LoadedArticle) item;
            String name = article.document().name();
            try {
                if (requireNonNull(target)
                        .write(
                                article.document(),
                                requireNonNull(article.annotated()).text())) {
                    progress.tally().add("annotated", 1);
                } else {
                    progress.problem(new Problem(
                            name,
                            "annotation-kept",
                            "It has an annotation that someone else made or edited. Remove that to get a new one."));
                }
            } catch (BadInputException e) {
                progress.failure(new Problem(name, "unwritable", String.valueOf(e.getMessage())));
            }
        }
    }

    @Override
    public void close() {
        if (target != null) {
            target.close();
        }
        if (folder != null && progress.isComplete()) {
            progress.published(Path.of(folder));
        }
    }
}
