package org.taxabatch.character;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Trait;

/** What one description states of one character. */
public sealed interface Cell {
    MatrixCharacter character();

    /** The values that it was read from. */
    List<Trait> traits();

    /** The usual range, without the extremes in brackets. {@code low} is null after "up to". */
    record Range(
            MatrixCharacter character,
            List<Trait> traits,
            @Nullable Double low,
            @Nullable Double high) implements Cell {}

    record States(MatrixCharacter character, List<Trait> traits, List<String> states) implements Cell {}

    record YesNo(MatrixCharacter character, List<Trait> traits, boolean value) implements Cell {}
}
