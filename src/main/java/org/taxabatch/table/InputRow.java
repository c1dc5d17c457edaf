package org.taxabatch.table;

import org.taxabatch.taxon.Problem;

/** A row as read: its values, or why it has none. */
public sealed interface InputRow {
    /** Counts the table's rows from 1, good and bad alike; the header and empty rows do not count. */
    long number();

    /**
     * A row that could be read.
     *
     * @param place the file and its line ({@code taxa.csv:12}) or, in Parquet and a JSON array, row ({@code taxa.json#3})
     */
    record Good(long number, String place, Row row) implements InputRow {}

    /** A row that could not be read, with the cause {@code malformed-row} or {@code row-too-large}. */
    record Bad(long number, Problem problem) implements InputRow {
        static Bad malformed(long number, String place, String detail) {
            return new Bad(number, new Problem(place, "malformed-row", detail));
        }

        static Bad tooLarge(long number, String place, String detail) {
            return new Bad(number, new Problem(place, "row-too-large", detail));
        }
    }
}
