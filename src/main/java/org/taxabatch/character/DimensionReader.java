package org.taxabatch.character;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Direction;
import org.taxabatch.measure.Measurement;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.State;

/** Reads one dimension of a structure from the first value that gives it. */
record DimensionReader(MatrixCharacter character, Owner owner, Dimension dimension) implements CellReader {
    private static final Set<String> ROUND = Set.of("globose", "subglobose", "isodiametric", "angular", "circular");

    enum Dimension {
        LENGTH,
        /** The length, or the diameter of a round body. */
        LENGTH_OR_DIAMETER,
        WIDTH,
        /** The width of something seen from above, such as a cap, of which a lone size is the diameter. */
        DIAMETER,
        HEIGHT
    }

    @Override
    public Optional<Cell> read(DescribedStructures description) {
        List<StandardTrait> traits = owner.traits(description);
        List<StandardTrait> sized = traits.stream()
                .filter(trait -> trait.numbers().doubtful() || !axes(trait).isEmpty())
                .filter(trait -> !trait.negated() && owner.accepts(trait.bearer()) && Owner.isUsual(trait))
                .toList();
        for (StandardTrait trait : sized) {
            // What follows an unreadable size is more likely a part's than the structure's own.
            if (trait.numbers().doubtful()) {
                break;
            }
            List<Measurement> axes = axes(trait);
            Measurement axis = axes.size() == 1 ? alone(trait, axes.get(0), sized, traits) : ofProduct(axes);
            if (axis != null) {
                return Optional.of(new Cell.Range(character, List.of(trait.trait()), axis.low(), axis.high()));
            }
        }
        return Optional.empty();
    }

    private static List<Measurement> axes(StandardTrait trait) {
        List<Measurement> axes = trait.numbers().micrometres();
        return axes.stream().allMatch(axis -> axis.low() == null && axis.high() == null) ? List.of() : axes;
    }

    private @Nullable Measurement ofProduct(List<Measurement> axes) {
        Measurement first = axes.get(0);
        Measurement second = axes.get(1);
        boolean worded = first.direction() != null && first.direction() != second.direction();
        boolean widthFirst = worded
                ? isAcross(first.direction())
                // Older authors give the width first.
                : isClearlyShorter(first, second);
        Measurement axis = switch (dimension) {
            case LENGTH, LENGTH_OR_DIAMETER -> widthFirst ? second : first;
            case WIDTH -> widthFirst ? first : second;
            case DIAMETER -> worded ? withDirection(axes, Direction.WIDTH, Direction.DIAMETER) : null;
            case HEIGHT -> worded ? withDirection(axes, Direction.HEIGHT) : null;
        };
        return axis == null || (axis.low() == null && axis.high() == null) ? null : axis;
    }

    private static boolean isClearlyShorter(Measurement one, Measurement other) {
        return one.high() != null
                && other.high() != null
                && 1.2 * one.high() <= other.high()
                && (one.low() == null || other.low() == null || one.low() < other.low());
    }

    private @Nullable Measurement alone(
            StandardTrait trait, Measurement axis, List<StandardTrait> sized, List<StandardTrait> traits) {
        Direction direction = direction(trait, axis);
        boolean onlySize = sized.stream().noneMatch(DimensionReader::givesLength);
        boolean along = direction == Direction.LENGTH || direction == Direction.HEIGHT;
        boolean round = onlySize
                && (direction == Direction.DIAMETER ? !isElongate(traits) : direction == null && isRound(traits));
        boolean fits = switch (dimension) {
            case LENGTH -> along;
            case LENGTH_OR_DIAMETER -> along || round;
            case WIDTH -> isAcross(direction) || round;
            case DIAMETER -> direction == null || direction == Direction.WIDTH || direction == Direction.DIAMETER;
            case HEIGHT -> direction != Direction.LENGTH && direction != Direction.DIAMETER;
        };
        return fits ? axis : null;
    }

    private static boolean givesLength(StandardTrait trait) {
        List<Measurement> axes = axes(trait);
        return axes.size() > 1 || (axes.size() == 1 && direction(trait, axes.get(0)) == Direction.LENGTH);
    }

    /** The description's word; a model's attribute only for a value that is not in the description. */
    private static @Nullable Direction direction(StandardTrait trait, Measurement axis) {
        if (axis.direction() != null) {
            return axis.direction();
        }
        return switch (trait.attribute()) {
            case "length" -> Direction.LENGTH;
            case "height" -> Direction.HEIGHT;
            case "width" -> Direction.WIDTH;
            case "diameter" -> Direction.DIAMETER;
            case "thickness" -> Direction.THICKNESS;
            default -> null;
        };
    }

    private static boolean isAcross(@Nullable Direction direction) {
        return direction == Direction.WIDTH || direction == Direction.DIAMETER || direction == Direction.THICKNESS;
    }

    private static @Nullable Measurement withDirection(List<Measurement> axes, Direction... directions) {
        return axes.stream()
                .filter(axis -> axis.direction() != null && List.of(directions).contains(axis.direction()))
                .findFirst()
                .orElse(null);
    }

    private static boolean isRound(List<StandardTrait> traits) {
        return shapes(traits).stream().anyMatch(ROUND::contains);
    }

    /** The diameter of a thread or a rod is not its length. */
    private static boolean isElongate(List<StandardTrait> traits) {
        return !isRound(traits)
                && shapes(traits).stream()
                        .anyMatch(
                                Set.of(
                                        "filiform",
                                        "cylindrical",
                                        "fusiform",
                                        "clavate",
                                        "obclavate",
                                        "allantoid",
                                        "elongate")::contains);
    }

    private static List<String> shapes(List<StandardTrait> traits) {
        return traits.stream()
                .flatMap(trait -> trait.states().stream())
                .filter(state -> state.attribute().equals("shape") && !state.denied() && state.bearer() == null)
                .map(State::term)
                .map(term -> term.name())
                .toList();
    }
}
