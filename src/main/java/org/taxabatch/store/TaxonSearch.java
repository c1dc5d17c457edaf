package org.taxabatch.store;

/**
 * What a person looks for in a store. An empty field matches all.
 *
 * @param name a part of the name paragraphs, in any case
 */
public record TaxonSearch(String name, String status, String flag) {}
