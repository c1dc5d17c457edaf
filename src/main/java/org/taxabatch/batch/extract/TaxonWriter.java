package org.taxabatch.batch.extract;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.execution.JobDatabase;
import org.taxabatch.execution.SeenTaxa;
import org.taxabatch.installation.Locations;
import org.taxabatch.source.SourceDocument;
import org.taxabatch.store.Origin;
import org.taxabatch.store.TaxonIntake;
import org.taxabatch.taxon.Problem;
import org.taxabatch.taxon.Taxon;

@Named
@Dependent
public class TaxonWriter extends StoreWriter<ExtractedDocument> {
    private final SeenTaxa seen;
    private final String source;
    private @Nullable TaxonIntake intake;
    private @Nullable Problem refusal;
    private long stored;

    @Inject
    TaxonWriter(
            StepProgress progress,
            Locations locations,
            JobDatabase database,
            @BatchProperty(name = "source") String source,
            @BatchProperty(name = "store") String store) {
        super(progress, locations, store, ExtractedDocument.class);
        this.source = source;
        seen = new SeenTaxa(database, progress.instance());
    }

    @Override
    public void open(@Nullable Serializable checkpoint) {
        super.open(checkpoint);
        JsonObject earlier = progress.start().tally();
        stored = earlier.getInt("taxa", 0);
        if (stored == 0 && earlier.containsKey("refused")) {
            // The store may take them now.
            progress.beginAnew();
        }
        intake = new TaxonIntake(store());
    }

    @Override
    public void write(List<ExtractedDocument> documents) {
        TaxonIntake.Saved saved = requireNonNull(intake)
                .save(documents.stream()
                        .map(extracted -> new TaxonIntake.Found(origin(extracted.document()), extracted.taxa()))
                        .toList());
        saved.refused().forEach(progress::problem);
        saved.replaced().forEach(progress::problem);
        Set<String> refused = saved.refused().stream().map(Problem::item).collect(toSet());
        List<SeenTaxa.Document> sightings = new ArrayList<>();
        for (int i = 0; i < documents.size(); i++) {
            List<Taxon> taxa = saved.documents().get(i).taxa();
            long taken =
                    taxa.stream().filter(taxon -> !refused.contains(taxon.id())).count();
            stored += taken;
            progress.tally().add("taxa", taken);
            // An earlier taxon must not be withdrawn in favour of one that the store did not take.
            boolean whole = documents.get(i).wasRead() && taken == taxa.size();
            sightings.add(new SeenTaxa.Document(documents.get(i).document().key(), whole, whole ? taxa : List.of()));
        }
        if (!refused.isEmpty()) {
            progress.tally().add("refused", refused.size());
            refusal = saved.refused().get(0);
        }
        seen.record(sightings);
    }

    @Override
    public void close() {
        try {
            if (intake != null) {
                intake.close();
            }
        } finally {
            super.close();
        }
        if (stored == 0 && refusal != null && progress.isComplete()) {
            throw new IllegalStateException("The store took none of the taxa. " + refusal.detail());
        }
    }

    private Origin origin(SourceDocument document) {
        return new Origin(source, document.key(), document.fileName());
    }
}
