package org.taxabatch.taxon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One treatment of a taxon in one document.
 *
 * @param nomenclature the name paragraphs as printed
 * @param description the description paragraphs as printed
 * @param flags doubts about the extraction, such as {@code merged}
 */
public record Taxon(
        String id,
        String nomenclature,
        String description,
        @Nullable String diagnosis,
        Name name,
        Source source,
        Position position,
        List<String> flags) {}
