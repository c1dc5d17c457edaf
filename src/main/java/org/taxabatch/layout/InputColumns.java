package org.taxabatch.layout;

/** Which columns of a table of descriptions a layout passes on to its rows. */
public enum InputColumns {
    ALL,
    /** A taxon gives many rows, which hold its row number in place of its description. */
    ALL_BUT_DESCRIPTION,
    /** The layout's columns are fixed. It takes the taxon's id and name from the input. */
    NONE,
    /** The layout needs what only a store has. */
    NO_INPUT
}
