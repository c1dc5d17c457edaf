package org.taxabatch.table;

/** What a row may hold; one that holds more is refused and reading goes on. */
final class Limits {
    static final int ROW_CHARACTERS = 4_000_000;
    static final int HEAD_CHARACTERS = 1_000_000;
    static final int COLUMNS = 10_000;
    static final int NESTING = 100;
    static final String TOO_LONG = "The row is longer than 4,000,000 characters. Shorten or split it.";

    private Limits() {}
}
