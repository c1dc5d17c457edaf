package org.taxabatch.article.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.ArticleFormats;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.classify.Classifier;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.extract.TaxonExtractor;
import org.taxabatch.taxon.Source;
import org.taxabatch.taxon.Taxon;

/** Reads XML as a job does. */
final class XmlArticles {
    private XmlArticles() {}

    static String jats(String body) {
        return "<article><body>" + body + "</body></article>";
    }

    static AnnotatedArticle read(byte[] bytes) {
        return ArticleFormats.of(bytes)
                .read(bytes, new ReadingOptions(Classifier::bundled, null, Deadline.forOneFile()));
    }

    static AnnotatedArticle read(String xml) {
        return read(xml.getBytes(UTF_8));
    }

    static List<Taxon> taxa(AnnotatedArticle article) {
        return new TaxonExtractor()
                .extract(new AnnotatedDocument(new Source("a.xml", null, null), null, article.text()))
                .taxa();
    }

    static List<Taxon> taxa(String xml) {
        return taxa(read(xml));
    }
}
