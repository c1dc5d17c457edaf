package org.taxabatch.batch.translate;

import org.taxabatch.store.JudgedTranslation;
import org.taxabatch.store.StoredResult;
import org.taxabatch.store.StoredTaxon;
import org.taxabatch.taxon.Recipe;
import org.taxabatch.taxon.ResultColumns;
import org.taxabatch.taxon.Status;
import org.taxabatch.taxon.Translation;

/**
 * Which stored taxa a run translates. Each translation names its run, so the choice comes out the same after a
 * restart, even one that has lost its checkpoint.
 */
record Selection(String run, Recipe recipe, ResultColumns columns, String redo) {
    boolean isDone(StoredTaxon taxon) {
        StoredResult result = taxon.result(columns);
        return result.wasMadeIn(run)
                && result.translation()
                        .filter(made -> made.recipe().equals(recipe))
                        .isPresent();
    }

    boolean isWanted(StoredTaxon taxon) {
        if (taxon.isWithdrawn() || isDone(taxon)) {
            return false;
        }
        StoredResult result = taxon.result(columns);
        Translation made = result.translation().orElse(null);
        if (made == null || redo.equals("all") || !made.recipe().equals(recipe) || made.status() == Status.FAILED) {
            return true;
        }
        return redo.equals("invalid")
                && !JudgedTranslation.of(result).orElseThrow().validation().valid();
    }
}
