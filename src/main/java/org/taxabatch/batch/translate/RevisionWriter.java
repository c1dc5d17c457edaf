package org.taxabatch.batch.translate;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.taxabatch.batch.Run;
import org.taxabatch.batch.StoreWriter;
import org.taxabatch.store.TaxonStore;
import org.taxabatch.taxon.Problem;

@Named
@Dependent
public class RevisionWriter extends StoreWriter<Revision> {
    @Inject
    RevisionWriter(Run run) {
        super(run, Revision.class);
    }

    @Override
    public void write(List<Revision> revisions) {
        Map<String, TaxonStore.Change> changes = new LinkedHashMap<>();
        for (Revision revision : revisions) {
            changes.put(revision.id(), current -> {
                if (current.filter(revision.stillApplies()).isPresent()) {
                    return current.map(revision.change());
                }
                run.problem(new Problem(
                        revision.id(),
                        "changed-meanwhile",
                        "It was changed or deleted while the job ran. Run the job again."));
                return current;
            });
        }
        update(changes);
    }
}
