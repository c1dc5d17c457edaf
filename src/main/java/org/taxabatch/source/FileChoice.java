package org.taxabatch.source;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which files a job reads, by their names.
 *
 * @param names the job's {@code attachments}, which overrule the kind; null if it gives none
 * @param prefersText whether text is the best raw form, as it is for a job that is given a classifier
 */
public record FileChoice(Kind kind, @Nullable NamePattern names, boolean prefersText) {
    public enum Kind {
        ANNOTATED,
        /** XML, PDF and text. */
        RAW,
        /** The annotated files if the source has any, and else the raw ones. */
        EITHER
    }

    /** A job with a classifier of its own reads raw articles, even beside annotated ones. */
    public static FileChoice forExtraction(@Nullable String attachments, boolean hasClassifier) {
        return new FileChoice(hasClassifier ? Kind.RAW : Kind.EITHER, pattern(attachments), hasClassifier);
    }

    public static FileChoice forAnnotation(@Nullable String attachments, boolean hasClassifier) {
        return new FileChoice(Kind.RAW, pattern(attachments), hasClassifier);
    }

    public static FileChoice forTraining(@Nullable String attachments) {
        return new FileChoice(Kind.ANNOTATED, pattern(attachments), false);
    }

    /** The names that it takes, for a message. */
    public String describe() {
        return names != null ? names.toString() : "*" + String.join(", *", forms());
    }

    FileChoice as(Kind settled) {
        return new FileChoice(settled, names, prefersText);
    }

    /** {@code archive} is the name of the zip archive that holds the file. Naming that asks for all its articles. */
    boolean takes(String name, @Nullable String archive) {
        String unzipped = ListedFile.unzipped(name);
        if (names != null && (names.matches(name) || names.matches(unzipped))) {
            return true;
        }
        return (names == null || (archive != null && names.matches(archive)))
                && ArticleForm.ending(unzipped).filter(forms()::contains).isPresent();
    }

    /** The endings that it takes, the best form of an article first. */
    List<String> forms() {
        List<String> raw = prefersText ? ArticleForm.textFirst() : ArticleForm.RAW;
        return switch (kind) {
            case ANNOTATED -> ArticleForm.ANNOTATED;
            case RAW -> raw;
            case EITHER ->
                Stream.concat(ArticleForm.ANNOTATED.stream(), raw.stream()).toList();
        };
    }

    private static @Nullable NamePattern pattern(@Nullable String attachments) {
        return attachments == null ? null : new NamePattern(attachments);
    }
}
