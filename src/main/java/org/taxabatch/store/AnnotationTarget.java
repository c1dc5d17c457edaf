package org.taxabatch.store;

/** Takes the annotations that a classifier makes, each under its article's name with {@code .ann} added. */
public interface AnnotationTarget extends AutoCloseable {
    String ENDING = ".ann";

    /** Returns false, and writes nothing, where an annotation stands that is not exactly as we wrote it. */
    boolean write(SourceDocument article, String annotated);

    @Override
    void close();
}
