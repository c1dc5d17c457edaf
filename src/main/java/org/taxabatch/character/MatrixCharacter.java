package org.taxabatch.character;

import java.util.List;

/**
 * Something that taxa are compared by, such as {@code ascospore_length}.
 *
 * @param states all that a cell may hold; empty unless the kind is {@link CellKind#STATES}
 */
public record MatrixCharacter(String name, CellKind kind, List<String> states) {
    public String label() {
        return name.replace('_', ' ');
    }

    /** The names of its columns in the matrix: two for a range, else one. */
    public List<String> columns() {
        return switch (kind) {
            case SIZE -> List.of(name + "_low_um", name + "_high_um");
            case NUMBER -> List.of(name + "_low", name + "_high");
            case STATES, BOOLEAN -> List.of(name);
        };
    }
}
