package org.taxabatch.article;

import java.util.List;
import org.taxabatch.error.BadInputException;

/** A kind of file that articles come in. Each is registered in {@link ArticleFormats}, and is thread-safe. */
public interface ArticleFormat {
    /** The ending of its files' names, in lower case, such as {@code .pdf}. */
    String ending();

    /** With any others that its files have. */
    default List<String> endings() {
        return List.of(ending());
    }

    /** Whether a file that begins so is of this kind, whatever its name. Takes one character for each byte. */
    boolean recognizes(String head);

    /**
     * Labels the paragraphs of one file. The same bytes and options always give the same text, since ids count its
     * lines.
     *
     * @throws BadInputException if the file cannot be read or is past a limit; its code is the problem's cause
     */
    AnnotatedArticle read(byte[] bytes, ReadingOptions options);
}
