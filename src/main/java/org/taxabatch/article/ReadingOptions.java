package org.taxabatch.article;

import java.nio.charset.Charset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxabatch.classify.Classifier;

/**
 * How one file is to be read.
 *
 * @param classifier the job's, or else the bundled one; it is loaded when first asked for
 * @param encoding of text that does not show its own; null to detect it
 */
public record ReadingOptions(
        Supplier<Classifier> classifier, @Nullable Charset encoding, Deadline deadline) {}
