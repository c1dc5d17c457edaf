package org.taxabatch.batch.extract;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.Extraction;
import org.taxabatch.extract.TaxonExtractor;
import org.taxabatch.source.AnnotationTarget;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Source;

@Named
@Dependent
public class ExtractionProcessor implements ItemProcessor {
    private final TaxonExtractor extractor = new TaxonExtractor();
    private final StepProgress progress;
    private final Optional<Classifier> classifier;

    @Inject
    ExtractionProcessor(StepProgress progress, @BatchProperty(name = "classifier") @Nullable String file)
            throws IOException {
        this.progress = progress;
        classifier = file == null ? Optional.empty() : Optional.of(Classifier.load(Path.of(file)));
    }

    @Override
    public ExtractedDocument processItem(Object item) {
        Article article = (Article) item;
        SourceDocument document = article.document();
        if (article.text() != null) {
            try {
                Extraction extraction = extractor.extract(annotated(document, article.text(), article.isCurated()));
                extraction.problems().forEach(progress::problem);
                progress.tally().add("taxa", extraction.taxa().size());
                return new ExtractedDocument(document, extraction.wasRead(), extraction.taxa());
            } catch (BadInputException e) {
                progress.failure(new Problem(document.name(), "unreadable", String.valueOf(e.getMessage())));
            }
        }
        return new ExtractedDocument(document, false, List.of());
    }

    private AnnotatedDocument annotated(SourceDocument document, String text, boolean isCurated) {
        if (classifier.isEmpty()) {
            return new AnnotatedDocument(document.source(), document.attachment(), text);
        }
        // Under the name that annotate-documents would give it, so that both ways lead to the same ids.
        Source source = document.source();
        String annotated = isCurated ? text : classifier.get().annotate(text);
        return document.attachment() == null
                ? new AnnotatedDocument(
                        new Source(source.docId() + AnnotationTarget.ENDING, null, null), null, annotated)
                : new AnnotatedDocument(source, document.attachment() + AnnotationTarget.ENDING, annotated);
    }
}
