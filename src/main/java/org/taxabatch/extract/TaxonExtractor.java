package org.taxabatch.extract;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.error.BadInputException;
import org.taxabatch.taxon.Position;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;
import org.taxabatch.taxon.TaxonId;

/** Finds the taxa of annotated documents. Thread-safe. */
public final class TaxonExtractor {
    /** Never throws for what a document holds: one that is past a limit gives no taxa and one problem. */
    public Extraction extract(AnnotatedDocument document) {
        Problems problems = new Problems(document.name());
        List<Paragraph> paragraphs;
        Pages pages;
        try {
            PagedText paged = PagedText.of(AnnotationParser.canonical(document.text()));
            paragraphs = AnnotationParser.parse(paged.text(), problems);
            pages = new Pages(paged, paragraphs);
        } catch (BadInputException e) {
            return new Extraction(
                    List.of(),
                    List.of(new Problem(document.name(), Extraction.PAST_LIMIT, String.valueOf(e.getMessage()))));
        }
        List<Taxon> taxa = new ArrayList<>();
        int previousLine = 0;
        int onLine = 0;
        for (Treatment treatment : Grouper.group(paragraphs, problems)) {
            Paragraph first = treatment.first();
            onLine = first.line() == previousLine ? onLine + 1 : 1;
            previousLine = first.line();
            String id = TaxonId.of(document.source(), document.attachment(), first.line(), onLine);
            Position position = new Position(
                    first.line(),
                    treatment.number(),
                    pages.number(first),
                    pages.printed(first).orElse(null));
            taxa.add(taxon(id, treatment, document, position));
        }
        return new Extraction(List.copyOf(taxa), problems.inOrder());
    }

    private static Taxon taxon(String id, Treatment treatment, AnnotatedDocument document, Position position) {
        String diagnosis = treatment.diagnosis();
        return new Taxon(
                id,
                treatment.nomenclature(),
                treatment.description(),
                diagnosis.isEmpty() ? null : diagnosis,
                treatment.name(),
                document.source(),
                position,
                Flags.of(treatment));
    }
}
