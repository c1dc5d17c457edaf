package org.taxabatch.article.pdf;

import java.util.List;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.article.pdf.Typesetter.Frame;
import org.taxabatch.classify.Classifier;
import org.taxabatch.extract.Documents;
import org.taxabatch.taxon.Taxon;

/** Reads PDFs as a job does. */
final class Pdfs {
    private Pdfs() {}

    static AnnotatedArticle read(byte[] bytes) {
        return read(bytes, Deadline.forOneFile());
    }

    static AnnotatedArticle read(byte[] bytes, Deadline deadline) {
        return new PdfFormat().read(bytes, new ReadingOptions(Classifier::bundled, null, deadline));
    }

    static List<Taxon> taxa(byte[] bytes) {
        return Documents.extract(read(bytes).text()).taxa();
    }

    /** One wide column on one page. */
    static Typesetter page() {
        return new Typesetter().into(Frame.wide(1, Typesetter.TOP, 550));
    }
}
