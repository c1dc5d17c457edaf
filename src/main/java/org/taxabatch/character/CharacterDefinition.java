package org.taxabatch.character;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.taxabatch.character.DimensionReader.Dimension;
import org.taxabatch.term.DefinitionFile;
import org.taxabatch.term.DefinitionFile.Definition;
import org.taxabatch.term.Section;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.Terms;

/** One line of a characters file: {@code name = what is read; option: a, b}. */
final class CharacterDefinition {
    private static final Set<String> OPTIONS = Set.of("also", "yes", "no");

    /** States that compare or grade a colour without naming one. */
    private static final Set<String> NO_COLORS = Set.of("concolorous", "pale", "dark", "unchanging", "hygrophanous");

    private final Definition line;
    private final Terms terms;
    private final String reads;
    private final Map<String, List<String>> lists = new LinkedHashMap<>();
    private final Owner owner;

    CharacterDefinition(Definition line, Terms terms) {
        this.line = line;
        this.terms = terms;
        if (!line.name().matches("[a-z][a-z0-9_]{0,59}")) {
            throw line.fault("\"" + line.name()
                    + "\" cannot name a column. Use up to 60 small letters, digits and underscores.");
        }
        for (String clause : line.text().split(";", -1)) {
            String[] sides = clause.split(":", 2);
            if (!lists.isEmpty() && !OPTIONS.contains(sides[0].strip())) {
                throw line.fault("\"" + sides[0].strip() + "\" is not an option. Use also, yes or no.");
            }
            lists.put(sides[0].strip(), sides.length == 1 ? List.of() : DefinitionFile.items(sides[1]));
        }
        reads = lists.keySet().iterator().next();
        List<String> structures = DefinitionFile.items(line.heading());
        if (structures.isEmpty()) {
            throw line.fault("The heading names no structure. Write one such as [ascospore].");
        }
        structures.forEach(this::requireNoun);
        list("also").stream()
                .filter(name -> terms.find(Section.TREATMENTS, name).isEmpty())
                .forEach(this::requireNoun);
        owner = new Owner(structures, Set.copyOf(list("also")));
    }

    CellReader reader() {
        return switch (reads) {
            case "length" -> size(Dimension.LENGTH);
            case "length or diameter" -> size(Dimension.LENGTH_OR_DIAMETER);
            case "width" -> size(Dimension.WIDTH);
            case "diameter" -> size(Dimension.DIAMETER);
            case "height" -> size(Dimension.HEIGHT);
            case "septa" -> count(CountReader::septa);
            case "spores" -> count(CountReader::spores);
            case "per mm" -> count(CountReader::perMillimetre);
            case "presence" ->
                new PresenceReader(character(CellKind.BOOLEAN), owner.terms(), anyStates("yes"), anyStates("no"));
            default -> ofAttribute();
        };
    }

    private CellReader size(Dimension dimension) {
        return new DimensionReader(character(CellKind.SIZE), owner, dimension);
    }

    private CellReader count(Function<StandardTrait, Optional<Count>> counted) {
        return new CountReader(character(CellKind.NUMBER), owner, counted);
    }

    private CellReader ofAttribute() {
        List<String> known = terms.states(reads);
        if (known.isEmpty()) {
            throw line.fault(
                    "\"" + reads + "\" cannot be read. Use length, length or diameter, width, diameter, height, septa,"
                            + " spores, per mm, presence, or an attribute that has states: "
                            + String.join(", ", terms.attributes()) + ".");
        }
        for (String option : List.of(reads, "yes", "no")) {
            list(option).forEach(state -> requireState(state, known));
        }
        if (lists.containsKey("yes")) {
            return new YesNoReader(
                    character(CellKind.BOOLEAN), owner, reads, Set.copyOf(list("yes")), Set.copyOf(list("no")));
        }
        List<String> states = list(reads).isEmpty()
                ? known.stream().filter(state -> !NO_COLORS.contains(state)).toList()
                : list(reads);
        return new StatesReader(new MatrixCharacter(line.name(), CellKind.STATES, states), owner, reads);
    }

    private Set<String> anyStates(String option) {
        List<String> known = terms.attributes().stream()
                .flatMap(attribute -> terms.states(attribute).stream())
                .toList();
        list(option).forEach(state -> requireState(state, known));
        return Set.copyOf(list(option));
    }

    private MatrixCharacter character(CellKind kind) {
        return new MatrixCharacter(line.name(), kind, List.of());
    }

    private List<String> list(String option) {
        return lists.getOrDefault(option, List.of());
    }

    private void requireNoun(String name) {
        if (terms.noun(name).isEmpty()) {
            throw line.fault("\"" + name
                    + "\" is not a standard term. Use one from the traits table's column term, or add it with terms=.");
        }
    }

    private void requireState(String state, List<String> known) {
        if (!known.contains(state)) {
            throw line.fault("\"" + state + "\" is not a state of " + reads
                    + ". Use one from the traits table's column state, or add it with terms=.");
        }
    }
}
