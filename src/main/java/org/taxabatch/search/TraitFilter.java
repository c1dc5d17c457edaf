package org.taxabatch.search;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.taxabatch.character.CellKind;
import org.taxabatch.character.Characters;
import org.taxabatch.character.MatrixCharacter;
import org.taxabatch.error.BadInputException;

/** What one character of the matrix must be. */
public sealed interface TraitFilter {
    MatrixCharacter character();

    /** The taxon's range must share a number with this one. An open end is infinite. */
    record Range(MatrixCharacter character, double from, double to) implements TraitFilter {
        private static final String NUMBER = "(\\d{1,9}(?:\\.\\d{1,9})?)";
        private static final Pattern FORM = Pattern.compile(NUMBER + "|" + NUMBER + "?[-–]" + NUMBER + "?");

        private static Range parse(MatrixCharacter character, String text) {
            Matcher form = FORM.matcher(text);
            if (form.matches()) {
                String from = form.group(1) != null ? form.group(1) : form.group(2);
                String to = form.group(1) != null ? form.group(1) : form.group(3);
                Range range = new Range(
                        character,
                        from == null ? 0 : Double.parseDouble(from),
                        to == null ? Double.POSITIVE_INFINITY : Double.parseDouble(to));
                if (range.from <= range.to) {
                    return range;
                }
            }
            throw refusal(character.name() + " takes a number or a range that ascends, such as 3, 20-30, 20- or -30"
                    + (character.kind() == CellKind.SIZE ? ", in µm." : "."));
        }
    }

    /** The taxon must have one of these states. Those of a yes-or-no character are {@code true} and {@code false}. */
    record AnyOf(MatrixCharacter character, List<String> states) implements TraitFilter {}

    /** Reads {@code ascospore_length:20-30}, {@code ascospore_septa:3} or {@code ascospore_color:brown,olive}. */
    static TraitFilter parse(String text, Characters characters) {
        String[] parts = text.split(":", 2);
        MatrixCharacter character = characters.all().stream()
                .filter(known -> parts.length == 2 && known.name().equals(parts[0].strip()))
                .findAny()
                .orElseThrow(() -> refusal("Give a trait as CHARACTER:VALUE, such as ascospore_length:20-30."
                        + " /api/search/overview lists the characters."));
        if (CellValues.isNumeric(character)) {
            return Range.parse(character, parts[1].replace(" ", ""));
        }
        List<String> states =
                Stream.of(parts[1].split(",", -1)).map(String::strip).distinct().toList();
        List<String> known = CellValues.states(character);
        if (!known.containsAll(states)) {
            throw refusal(character.name() + " takes one or more of: " + String.join(", ", known) + ".");
        }
        return new AnyOf(character, states);
    }

    private static BadInputException refusal(String message) {
        return new BadInputException("bad-request", message);
    }
}
