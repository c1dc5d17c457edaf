package org.taxabatch.taxon;

import org.jspecify.annotations.Nullable;

/**
 * What made a translation. Equal recipes give equal results for one description.
 *
 * @param model the model's name, for people
 * @param promptHash covers the prompt and every other setting that shapes the result
 */
public record Recipe(
        String model, String modelHash, @Nullable String adapterHash, String promptHash) {}
