package org.taxabatch.measure;

import java.util.Locale;

/** What a reader should know about the numbers of a value. */
public enum MeasurementNote {
    /** Some part of the size fits no known notation. */
    UNREAD(true),
    /** The size can be read in two ways. */
    AMBIGUOUS(true),
    /** The numbers do not ascend, which is a misprint. */
    OUT_OF_ORDER(true),
    /** The size is absurd for its structure. */
    IMPLAUSIBLE(true),
    /** The size has no unit that can be read. */
    NO_UNIT(true),
    /** The value is not in the description, so its size cannot be checked. */
    NOT_IN_TEXT(true),
    /** A damaged digit or decimal point was mended. */
    REPAIRED_NUMBER(false),
    /** A damaged dash, times sign or bracket was mended. */
    REPAIRED_SIGN(false),
    /** A damaged unit was mended. */
    REPAIRED_UNIT(false),
    /** The value holds only a piece of a size; the numbers are from the description. */
    COMPLETED(false),
    /** The text gives a mean and no range. */
    MEAN_ONLY(false),
    /** The numbers are the least and greatest of several means, and the size itself stands before them. */
    RANGE_OF_MEANS(false),
    /** The value holds further sizes; the numbers are those of the first. */
    FIRST_OF_SEVERAL(false);

    private final boolean doubt;

    MeasurementNote(boolean doubt) {
        this.doubt = doubt;
    }

    /** As tables hold it, such as {@code repaired-unit}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the numbers must not be used. */
    public boolean doubt() {
        return doubt;
    }
}
