package org.taxabatch.source;

import java.util.Optional;

/** Takes the annotations that a classifier makes, each under its article's name with {@code .ann} added. */
public interface AnnotationTarget extends AutoCloseable {
    String ENDING = ".ann";

    /** The article's annotation, if one stands there that is not exactly as we wrote it. */
    Optional<byte[]> others(SourceDocument article);

    /** Returns false, and writes nothing, where an annotation stands that is not exactly as we wrote it. */
    boolean write(SourceDocument article, String annotated);

    @Override
    void close();
}
