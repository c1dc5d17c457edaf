package org.taxabatch.article;

import java.util.List;
import org.taxabatch.taxon.Publication;

/**
 * What a format made of one file.
 *
 * @param text in the annotated format; a line such as {@code --- PDF Page 7 Label 147 ---} starts each known page
 */
public record AnnotatedArticle(String text, Publication publication, List<Warning> warnings) {
    /**
     * A doubt about a file that was read all the same. It is recorded as a problem of the file.
     *
     * @param cause a short fixed code, such as {@code guessed-encoding}
     * @param detail the cause and the way out, in a sentence or two
     */
    public record Warning(String cause, String detail) {}
}
