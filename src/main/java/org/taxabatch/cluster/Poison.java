package org.taxabatch.cluster;

import org.taxabatch.taxon.Reason;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.Translation;

/** The result for a description that no worker can get through, so that it is recorded and the job goes on. */
final class Poison {
    private Poison() {}

    static Translation of(String description, Recipe recipe, String why) {
        return Translation.failed(description, recipe, new Reason("poison", why));
    }
}
