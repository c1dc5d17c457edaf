package org.taxabatch.batch.extract;

import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Set;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.extract.Extraction;
import org.taxabatch.extract.TaxonExtractor;
import org.taxabatch.source.LoadedArticle;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

@Named
@Dependent
public class ExtractionProcessor implements ItemProcessor {
    private static final Set<String> NO_TEXT = Set.of("empty-document", "not-annotated");

    private final TaxonExtractor extractor = new TaxonExtractor();
    private final StepProgress progress;

    @Inject
    ExtractionProcessor(StepProgress progress) {
        this.progress = progress;
    }

    @Override
    public ExtractedDocument processItem(Object item) {
        LoadedArticle article = (LoadedArticle) item;
        if (article.annotated() == null) {
            return new ExtractedDocument(article.document(), false, List.of());
        }
        Extraction extraction = extractor.extract(article.annotated());
        extraction.problems().forEach(progress::problem);
        if (!extraction.wasRead()
                || extraction.problems().stream().map(Problem::cause).anyMatch(NO_TEXT::contains)) {
            progress.countFailure();
        }
        List<Taxon> taxa = article.hasPages()
                ? extraction.taxa()
                : extraction.taxa().stream()
                        .map(ExtractionProcessor::withoutPage)
                        .toList();
        return new ExtractedDocument(article.document(), extraction.wasRead(), taxa);
    }

    private static Taxon withoutPage(Taxon taxon) {
        return new Taxon(
                taxon.id(),
                taxon.nomenclature(),
                taxon.description(),
                taxon.diagnosis(),
                taxon.name(),
                taxon.source(),
                new Position(taxon.position().line(), taxon.position().paragraph(), null, null),
                taxon.flags());
    }
}
