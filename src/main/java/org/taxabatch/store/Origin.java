package org.taxabatch.store;

/**
 * Where an extraction found a taxon.
 *
 * @param source the job's source, as given
 * @param document the {@link SourceDocument#key}
 * @param fileName the name of the file or attachment
 */
public record Origin(String source, String document, String fileName) {}
