package org.taxabatch.batch.extract;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Optional;
import org.taxabatch.batch.Run;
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
    private final Run run;
    private final Optional<Classifier> classifier;

    @Inject
    ExtractionProcessor(Run run) {
        this.run = run;
        classifier = run.arguments().classifier();
    }

    @Override
    public ExtractedDocument processItem(Object item) {
        Article article = (Article) item;
        SourceDocument document = article.document();
        if (article.text() != null) {
            try {
                Extraction extraction = extractor.extract(annotated(document, article.text(), article.isCurated()));
                extraction.problems().forEach(run::problem);
                run.tally().add("taxa", extraction.taxa().size());
                return new ExtractedDocument(document, extraction.wasRead(), extraction.taxa());
            } catch (BadInputException e) {
                run.problem(new Problem(document.name(), "unreadable", String.valueOf(e.getMessage())));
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
