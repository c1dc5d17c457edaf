package org.taxabatch.batch.translate;

import jakarta.batch.api.BatchProperty;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.taxabatch.batch.StepProgress;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.installation.Locations;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;

/** Applies revisions to the stored taxa. */
@Named
@Dependent
public class RevisionWriter extends StoreWriter<Revision> {
    @Inject
    RevisionWriter(StepProgress progress, Locations locations, @BatchProperty(name = "store") String store) {
        super(progress, locations, store, Revision.class);
    }

    @Override
    protected void write(List<Revision> revisions) {
        Set<String> unwritten = new HashSet<>();
        Map<String, TaxonStore.Change> changes = new LinkedHashMap<>();
        for (Revision revision : revisions) {
            changes.put(revision.id(), current -> {
                if (current.filter(revision.stillApplies()).isPresent()) {
                    return current.map(revision.change());
                }
                unwritten.add(revision.id());
                progress.problem(new Problem(
                        revision.id(),
                        "changed-meanwhile",
                        "It was changed or deleted while the job ran. Run the job again."));
                return current;
            });
        }
        for (Problem refusal : store().update(changes)) {
            unwritten.add(refusal.item());
            progress.failure(refusal);
        }
        revisions.stream()
                .filter(revision -> !unwritten.contains(revision.id()))
                .forEach(revision -> revision.whenStored().run());
    }
}
