package org.taxabatch.batch.translate;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
 *
 * @param retriesFailures whether this run's own failures are tried again
 */
record Selection(String run, Recipe recipe, ResultColumns columns, String redo, boolean retriesFailures) {
    /**
     * What a store holds for a run.
     *
     * @param failed those of the done ones whose translation failed
     * @param lastUnwanted the id before the first taxon that is wanted
     * @param anyUsable whether any taxon has a translation that did not fail
     */
    record Survey(
            long done, long failed, long wanted, @Nullable String lastUnwanted, boolean anyUsable) {}

    Selection retryingFailures() {
        return new Selection(run, recipe, columns, redo, true);
    }

    Survey survey(Supplier<@Nullable StoredTaxon> taxa) {
        long done = 0;
        long failed = 0;
        long wanted = 0;
        String lastUnwanted = null;
        boolean anyUsable = false;
        for (StoredTaxon taxon = taxa.get(); taxon != null; taxon = taxa.get()) {
            StoredResult result = taxon.result(columns);
            Translation made = present(result);
            anyUsable |= made != null && made.status() != Status.FAILED;
            if (made != null && isDone(result, made)) {
                done++;
                failed += made.status() == Status.FAILED ? 1 : 0;
            } else if (isWanted(result, made)) {
                wanted++;
            }
            lastUnwanted = wanted == 0 ? taxon.id() : lastUnwanted;
        }
        return new Survey(done, failed, wanted, lastUnwanted, anyUsable);
    }

    boolean isWanted(StoredTaxon taxon) {
        StoredResult result = taxon.result(columns);
        return isWanted(result, present(result));
    }

    boolean hasFailedBefore(StoredTaxon taxon) {
        Translation made = present(taxon.result(columns));
        return made != null && made.status() == Status.FAILED;
    }

    private boolean isWanted(StoredResult result, @Nullable Translation made) {
        if (result.taxon().isWithdrawn() || (made != null && isDone(result, made))) {
            return false;
        }
        if (made == null || redo.equals("all") || made.status() == Status.FAILED) {
            return true;
        }
        return redo.equals("invalid")
                && !JudgedTranslation.of(result).orElseThrow().validation().valid();
    }

    private boolean isDone(StoredResult result, Translation made) {
        return result.wasMadeIn(run) && !(retriesFailures && made.status() == Status.FAILED);
    }

    /** The translation that this run's model would make again. */
    private @Nullable Translation present(StoredResult result) {
        return result.translation()
                .filter(made -> made.recipe().givesSameResults(recipe))
                .orElse(null);
    }
}
