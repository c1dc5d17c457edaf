package org.taxabatch.batch.classify;

import jakarta.batch.api.chunk.AbstractItemWriter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.List;
import org.taxabatch.batch.Run;
import org.taxabatch.classify.Trainer;

/** Saves the classifier, and logs its scores. */
@Named
@Dependent
public class ClassifierWriter extends AbstractItemWriter {
    private final Run run;

    @Inject
    ClassifierWriter(Run run) {
        this.run = run;
    }

    @Override
    public void writeItems(List<Object> items) throws IOException {
        for (Object item : items) {
            Trainer.Trained trained = (Trainer.Trained) item;
            trained.classifier().save(run.arguments().path("classifier"));
            trained.report().text().lines().forEach(run::log);
        }
    }
}
