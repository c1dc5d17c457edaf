package org.taxabatch.cluster;

import java.util.List;
import org.taxabatch.taxon.Features;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Sha256;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;

/** The result for a description that no worker can get through, so that it is recorded and the job goes on. */
final class Poison {
    private Poison() {}

    static Translation of(String description, Recipe recipe, String why) {
        return new Translation(
                Features.NONE, Status.FAILED, "poison: " + why, List.of(), recipe, Sha256.hex(description));
    }
}
