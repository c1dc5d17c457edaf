package org.taxabatch.character;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.State;

/** Reads whether a structure has a state, such as amyloid. A description that says both gives no cell. */
record YesNoReader(MatrixCharacter character, Owner owner, String attribute, Set<String> yes, Set<String> no)
        implements CellReader {
    @Override
    public Optional<Cell> read(DescribedStructures description) {
        List<Trait> affirming = new ArrayList<>();
        List<Trait> denying = new ArrayList<>();
        for (StandardTrait trait : owner.traits(description)) {
            for (State state : trait.states()) {
                if (!state.attribute().equals(attribute) || !owner.accepts(state.bearer())) {
                    continue;
                }
                if (yes.contains(state.term().name())) {
                    (state.denied() ? denying : affirming).add(trait.trait());
                } else if (no.contains(state.term().name())) {
                    denying.add(trait.trait());
                }
            }
        }
        return affirming.isEmpty() == denying.isEmpty()
                ? Optional.empty()
                : Optional.of(new Cell.YesNo(character, affirming.isEmpty() ? denying : affirming, denying.isEmpty()));
    }
}
