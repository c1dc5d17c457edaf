package org.taxabatch.batch;

import java.util.List;
import org.taxabatch.store.SourceDocument;
import org.taxabatch.taxon.Taxon;

/** The taxa of one document; none if it could not be read. */
record ExtractedDocument(SourceDocument document, boolean wasRead, List<Taxon> taxa) {}
