package org.taxabatch.character;

import java.util.Optional;

/** Reads one character's cell from a description's values. */
interface CellReader {
    MatrixCharacter character();

    /** Empty if the description does not state the character beyond doubt. */
    Optional<Cell> read(DescribedStructures description);
}
