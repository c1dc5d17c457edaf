package org.taxabatch.batch.classify;

import static java.util.Objects.requireNonNull;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.extract.Article;
import org.taxabatch.error.BadInputException;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.taxon.Problem;

@Named
@Dependent
public class AnnotationWriter extends AbstractItemWriter {
    private final Run run;
    private @Nullable AnnotationTarget target;

    @Inject
    AnnotationWriter(Run run) {
        this.run = run;
    }

    @Override
    public void open(@Nullable Serializable checkpoint) {
        target = run.openAnnotations(run.arguments().find("output"));
    }

    @Override
    public void writeItems(List<Object> items) {
        for (Object item : items) {
            Article article = (Article) item;
            String name = article.document().name();
            try {
                if (requireNonNull(target).write(article.document(), requireNonNull(article.text()))) {
                    run.tally().add("annotated", 1);
                } else {
                    run.problem(new Problem(
                            name,
                            "annotation-kept",
                            "It has an annotation that someone else made or edited. Remove that to get a new one."));
                }
            } catch (BadInputException e) {
                run.problem(new Problem(name, "unwritable", String.valueOf(e.getMessage())));
            }
        }
    }

    @Override
    public void close() {
        if (target != null) {
            target.close();
        }
    }
}
