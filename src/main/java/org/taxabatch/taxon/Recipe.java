package org.taxabatch.taxon;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What made a translation.
 *
 * @param model the model's name, for people
 * @param promptHash covers the prompt and every other setting that shapes the result
 */
public record Recipe(
        String model, String modelHash, @Nullable String adapterHash, String promptHash) {
    /** Whether both give the same result for a description. A name is only a label, and changes with a folder's. */
    public boolean givesSameResults(Recipe other) {
        return modelHash.equals(other.modelHash)
                && Objects.equals(adapterHash, other.adapterHash)
                && promptHash.equals(other.promptHash);
    }
}
