package org.taxabatch.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.PageMarker;
import org.taxabatch.taxon.Problem;

/**
 * One article of a source, as annotated text.
 *
 * @param position the {@link ListedFile#position} to go on after
 * @param document the form of it that was read
 * @param annotated null if it could not be read, and then a problem says why
 */
public record LoadedArticle(
        String position, SourceDocument document, @Nullable AnnotatedDocument annotated, List<Problem> problems) {
    /** Text without a page break is one page, while XML without one does not say where its pages were. */
    public boolean hasPages() {
        return annotated != null
                && (!ArticleForm.endsWith(annotated.name(), "xml" + AnnotationTarget.ENDING)
                        || annotated
                                .text()
                                .lines()
                                .anyMatch(line -> PageMarker.parse(line).isPresent()));
    }
}
