package org.taxabatch.batch.extract;

import java.util.List;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.taxon.Taxon;

/** The taxa of one document; none if it could not be read. */
public record ExtractedDocument(SourceDocument document, boolean wasRead, List<Taxon> taxa) {}
