package org.taxabatch.batch.export;

import jakarta.batch.api.BatchProperty;
import jakarta.batch.api.chunk.ItemProcessor;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.Origin;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.ResultColumns;

/** Judges a stored taxon's translation as it stands now, and leaves out the taxa that are not wanted. */
@Named
@Dependent
public class ExportProcessor implements ItemProcessor {
    /** A taxon to export; {@code judged} is empty if it has not been translated. */
    record JudgedTaxon(StoredTaxon stored, Optional<JudgedTranslation> judged, boolean isFromAnotherSource) {}

    private final ResultColumns columns;
    private final boolean validOnly;
    private final @Nullable String source;

    @Inject
    ExportProcessor(
            @BatchProperty(name = "outputColumn") String outputColumn,
            @BatchProperty(name = "validOnly") Boolean validOnly,
            @BatchProperty(name = "extractedFrom") @Nullable String source) {
        columns = new ResultColumns(outputColumn);
        this.validOnly = validOnly;
        this.source = source;
    }

    @Override
    public @Nullable JudgedTaxon processItem(Object item) {
        StoredTaxon taxon = (StoredTaxon) item;
        if (taxon.isWithdrawn()) {
            return null;
        }
        Optional<JudgedTranslation> judged = JudgedTranslation.of(taxon.result(columns));
        if (validOnly && judged.filter(known -> known.validation().valid()).isEmpty()) {
            return null;
        }
        return new JudgedTaxon(
                taxon,
                judged,
                source != null && !taxon.origin().map(Origin::source).equals(Optional.of(source)));
    }
}
