package org.taxabatch.character;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.StandardTrait;

/** Reads a count of septa, spores or pores, as the range that holds all but the rare ones. */
record CountReader(MatrixCharacter character, Owner owner, Function<StandardTrait, Optional<Count>> counted)
        implements CellReader {
    private static final Set<String> COUNTING =
            Set.of("septation", "count", "structure", "spacing", "other", "contents");

    private static final Pattern LONE_NUMBER =
            Pattern.compile("\\P{L}*|(?i:one|two|three|four|five|six|seven|eight)-?");

    static Optional<Count> septa(StandardTrait trait) {
        String value = trait.trait().value();
        if (trait.attribute().equals("septation") && (value.equals("simple") || value.equals("continuous"))) {
            return Optional.of(new Count(0.0, 0));
        }
        // "Not septate" is a count; "never 3-septate" is not.
        return Count.ofSepta(wording(trait)).filter(count -> !trait.negated() || count.high() == 0);
    }

    static Optional<Count> spores(StandardTrait trait) {
        return trait.negated() ? Optional.empty() : Count.ofSpores(wording(trait));
    }

    static Optional<Count> perMillimetre(StandardTrait trait) {
        return trait.negated() ? Optional.empty() : Count.perMillimetre(wording(trait));
    }

    /** A value that is only a number, as "1" is in "1 to 3-septate", is read with the words that follow it. */
    private static String wording(StandardTrait trait) {
        return !LONE_NUMBER.matcher(trait.trait().value()).matches()
                ? trait.wording()
                : trait.wording() + trait.following();
    }

    @Override
    public Optional<Cell> read(DescribedStructures description) {
        Count all = null;
        boolean grown = false;
        List<Trait> feeding = new ArrayList<>();
        for (StandardTrait trait : owner.traits(description)) {
            Optional<Count> count = COUNTING.contains(trait.attribute()) && !Owner.isRare(trait)
                    ? counted.apply(trait)
                    : Optional.empty();
            // After "5-septate", "with 1 dark septum" picks out some of them.
            if (count.isPresent() && (all == null || !trait.trait().value().startsWith("with "))) {
                grown |= Owner.isUsual(trait);
                all = all == null ? count.get() : all.and(count.get());
                feeding.add(trait.trait());
            }
        }
        return all == null || !grown
                ? Optional.empty()
                : Optional.of(new Cell.Range(character, feeding, all.low(), all.high()));
    }
}
