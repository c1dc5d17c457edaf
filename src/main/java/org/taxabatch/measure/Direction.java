package org.taxabatch.measure;

/** Which way an axis was measured, by the word that the text gives. */
public enum Direction {
    /** Long, in length. */
    LENGTH,
    /** High, tall, deep. */
    HEIGHT,
    /** Wide, broad. */
    WIDTH,
    /** Diam., across. */
    DIAMETER,
    /** Thick. */
    THICKNESS
}
