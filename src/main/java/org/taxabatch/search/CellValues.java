package org.taxabatch.search;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.taxabatch.character.Cell;
import org.taxabatch.character.CellKind;
import org.taxabatch.character.MatrixCharacter;

/** The matrix's cells as a search compares them: as a range of numbers, or as states. */
final class CellValues {
    private CellValues() {}

    static boolean isNumeric(MatrixCharacter character) {
        return character.kind() == CellKind.SIZE || character.kind() == CellKind.NUMBER;
    }

    /** "Up to 30" starts at nothing. */
    static double low(Cell.Range range) {
        return requireNonNullElse(range.low(), 0.0);
    }

    /** "At least 5" has no end. */
    static double high(Cell.Range range) {
        return requireNonNullElse(range.high(), Double.POSITIVE_INFINITY);
    }

    static List<String> states(MatrixCharacter character) {
        return character.kind() == CellKind.BOOLEAN ? List.of("true", "false") : character.states();
    }

    static List<String> states(Cell cell) {
        if (cell instanceof Cell.YesNo answer) {
            return List.of(String.valueOf(answer.value()));
        }
        return cell instanceof Cell.States states ? states.states() : List.of();
    }
}
