package org.taxabatch.character;

/** What a character's cells hold. */
public enum CellKind {
    /** A {@link Cell.Range} in micrometres. */
    SIZE,
    /** A {@link Cell.Range} of a count, such as of septa. */
    NUMBER,
    STATES,
    BOOLEAN
}
