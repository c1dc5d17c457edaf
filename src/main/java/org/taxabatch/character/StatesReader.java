package org.taxabatch.character;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.State;

/** Gathers the states that a structure has of one attribute, leaving out the denied and the rare. */
record StatesReader(MatrixCharacter character, Owner owner, String attribute) implements CellReader {
    @Override
    public Optional<Cell> read(DescribedStructures description) {
        Set<String> states = new LinkedHashSet<>();
        List<Trait> feeding = new ArrayList<>();
        for (StandardTrait trait : owner.traits(description)) {
            if (trait.negated() || Owner.isRare(trait) || !owner.accepts(trait.circumstances())) {
                continue;
            }
            boolean feeds = false;
            for (State state : trait.states()) {
                if (state.attribute().equals(attribute)
                        && !state.denied()
                        && owner.accepts(state.bearer())
                        && character.states().contains(state.term().name())) {
                    states.add(state.term().name());
                    feeds = true;
                }
            }
            if (feeds) {
                feeding.add(trait.trait());
            }
        }
        return states.isEmpty()
                ? Optional.empty()
                : Optional.of(new Cell.States(character, feeding, List.copyOf(states)));
    }
}
