package org.taxabatch.source;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.taxabatch.article.AnnotatedArticle;
import org.taxabatch.article.ArticleFormat;
import org.taxabatch.article.ArticleFormats;
import org.taxabatch.article.Deadline;
import org.taxabatch.article.ReadingOptions;
import org.taxabatch.classify.Classifier;
import org.taxabatch.error.BadInputException;
import org.taxabatch.extract.AnnotatedDocument;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Publication;
import org.taxabatch.taxon.Source;
import org.taxabatch.text.TextDecoder;

/** Makes annotated text of a source's files, whatever their format. A file that cannot be read is a problem. */
public final class ArticleLoader {
    /** The largest file that is read, after unpacking. Text and XML have lower limits. */
    static final int MAX_BYTES = 200 << 20;

    private static final Pattern CLOSING_MARKER = Pattern.compile("#[\\w-]{1,40}+\\*]");

    private final ArticleFiles files;
    private final FileChoice.Kind kind;
    private final Supplier<Classifier> classifier;
    private final @Nullable Charset encoding;
    private final Function<SourceDocument, Optional<byte[]>> corrections;

    /**
     * Reads from {@code files}, which stay the caller's to close.
     *
     * @param corrections gives the annotation that someone made of a raw article, which is read in its place
     */
    public ArticleLoader(
            ArticleFiles files,
            Supplier<Classifier> classifier,
            @Nullable Charset encoding,
            Function<SourceDocument, Optional<byte[]>> corrections) {
        this.files = files;
        this.kind = files.askedFor();
        this.classifier = classifier;
        this.encoding = encoding;
        this.corrections = corrections;
    }

    /** Null at the end. */
    public @Nullable LoadedArticle next() {
        ListedFile first = files.next();
        if (first == null) {
            return null;
        }
        List<Problem> problems = new ArrayList<>();
        for (ListedFile file : files.withStandIns(first)) {
            SourceDocument document = file.document();
            try {
                AnnotatedDocument annotated = load(file, problems);
                if (!file.equals(first)) {
                    problems.add(new Problem(
                            first.document().name(), "other-form", document.name() + " is read in its place."));
                }
                return new LoadedArticle(first.position(), document, annotated, problems);
            } catch (BadInputException e) {
                problems.add(new Problem(document.name(), e.code(), e.getMessage()));
            }
        }
        return new LoadedArticle(first.position(), first.document(), null, problems);
    }

    private AnnotatedDocument load(ListedFile file, List<Problem> problems) {
        SourceDocument document = file.document();
        String name = document.fileName();
        boolean isAnnotation = ArticleForm.isAnnotation(name);
        Optional<byte[]> corrected = isAnnotation || file.isArchive() || kind == FileChoice.Kind.ANNOTATED
                ? Optional.empty()
                : corrections.apply(document);
        if (corrected.isPresent()) {
            return asAnnotation(document, decode(corrected.get(), document, problems), Publication.UNKNOWN);
        }
        boolean namedAsText = isAnnotation || ArticleForm.endsWith(name, ArticleForm.TEXT);
        byte[] bytes = files.read(file, namedAsText ? AnnotatedDocument.MAX_BYTES : MAX_BYTES);
        ArticleFormat format = ArticleFormats.of(bytes);
        boolean isText = format.endings().contains(ArticleForm.TEXT);
        if (kind == FileChoice.Kind.ANNOTATED
                || isAnnotation
                || (kind == FileChoice.Kind.EITHER && isText && hasMarkers(bytes))) {
            return new AnnotatedDocument(document.source(), document.attachment(), decode(bytes, document, problems));
        }
        if (isText) {
            UnpackedFiles.requireWithin(bytes.length, AnnotatedDocument.MAX_BYTES);
            if (!namedAsText && ArticleForm.ending(name).isPresent()) {
                throw new BadInputException(
                        "unreadable",
                        (bytes.length == 0 ? "It is empty." : "It is not what its ending says.")
                                + " Copy or download it again.");
            }
        }
        AnnotatedArticle article = format.read(bytes, new ReadingOptions(classifier, encoding, Deadline.forOneFile()));
        article.warnings()
                .forEach(warning -> problems.add(new Problem(document.name(), warning.cause(), warning.detail())));
        return asAnnotation(document, article.text(), article.publication());
    }

    private static boolean hasMarkers(byte[] bytes) {
        UnpackedFiles.requireWithin(bytes.length, AnnotatedDocument.MAX_BYTES);
        String text = TextDecoder.decode(bytes);
        return text.contains("[@") && CLOSING_MARKER.matcher(text).find();
    }

    private String decode(byte[] bytes, SourceDocument document, List<Problem> problems) {
        UnpackedFiles.requireWithin(bytes.length, AnnotatedDocument.MAX_BYTES);
        return TextDecoder.decode(
                bytes, encoding, doubt -> problems.add(new Problem(document.name(), TextDecoder.GUESSED, doubt)));
    }

    /** Under the name that its annotation would get if it were written out, so that both ways lead to the same ids. */
    private static AnnotatedDocument asAnnotation(SourceDocument document, String text, Publication publication) {
        Source source = document.source();
        return document.attachment() == null
                ? new AnnotatedDocument(
                        new Source(source.docId() + AnnotationTarget.ENDING, null, null, publication), null, text)
                : new AnnotatedDocument(
                        source.publishedAs(publication), document.attachment() + AnnotationTarget.ENDING, text);
    }
}
