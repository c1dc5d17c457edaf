package org.taxabatch.article;

import java.util.ArrayList;
import java.util.List;
import org.taxabatch.article.AnnotatedArticle.Warning;
import org.taxabatch.taxon.Publication;
import org.taxabatch.text.TextDecoder;

/** Raw text, which the classifier labels. */
final class PlainTextFormat implements ArticleFormat {
    @Override
    public String ending() {
        return ".txt";
    }

    @Override
    public boolean recognizes(String head) {
        return true;
    }

    @Override
    public AnnotatedArticle read(byte[] bytes, ReadingOptions options) {
        List<Warning> warnings = new ArrayList<>();
        String text = TextDecoder.decode(
                bytes, options.encoding(), doubt -> warnings.add(new Warning(TextDecoder.GUESSED, doubt)));
        return new AnnotatedArticle(options.classifier().get().annotate(text), Publication.UNKNOWN, warnings);
    }
}
