package org.taxabatch.article;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.taxabatch.article.pdf.PdfFormat;
import org.taxabatch.article.xml.XmlFormat;

/** The formats that articles are read from. A new one needs its class and a line here. */
public final class ArticleFormats {
    /** The best form of an article first. Plain text takes what no other recognizes, so it stays last. */
    public static final List<ArticleFormat> ALL = List.of(new XmlFormat(), new PdfFormat(), new PlainTextFormat());

    private static final int HEAD_BYTES = 2048;

    private ArticleFormats() {}

    /** A file's content decides its format, since a failed download or a careless export has any name. */
    public static ArticleFormat of(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
        return ALL.stream()
                .filter(format -> format.recognizes(head))
                .findFirst()
                .orElseThrow();
    }
}
