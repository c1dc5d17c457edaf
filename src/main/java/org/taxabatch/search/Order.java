package org.taxabatch.search;

/** How a list of taxa is ordered. */
public enum Order {
    NAME,
    /** The least sure first, after those whose correction is outdated. */
    DOUBT,
    ID;

    /** The field that holds each taxon's key, which no other taxon shares. */
    String field() {
        return "order " + name();
    }
}
