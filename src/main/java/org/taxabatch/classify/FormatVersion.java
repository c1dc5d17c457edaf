package org.taxabatch.classify;

/** Weights mean nothing without their features, so any change to those makes a new version, and the old ones stay. */
enum FormatVersion {
    FIRST(1),
    /** Adds pairs of words, section headings and the order of a treatment. */
    SECOND(2);

    final int number;

    FormatVersion(int number) {
        this.number = number;
    }
}
