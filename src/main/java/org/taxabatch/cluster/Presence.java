package org.taxabatch.cluster;

import org.taxabatch.taxon.Recipe;

/**
 * What a worker says of itself, twice a second.
 *
 * @param capacity how many descriptions it takes at once; 0 when it leaves
 * @param busy how many it has now
 */
record Presence(String name, Recipe recipe, int capacity, int busy) {}
