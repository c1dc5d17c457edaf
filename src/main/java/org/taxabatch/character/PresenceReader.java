package org.taxabatch.character;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.taxon.Trait;
import org.taxabatch.term.Mention;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.State;
import org.taxabatch.term.Term;

/**
 * Reads whether a structure is there: from what is said of it, from its mention in other values ("without clamps"), and
 * from states of anything that imply it ("clamped").
 */
record PresenceReader(MatrixCharacter character, List<String> terms, Set<String> yes, Set<String> no)
        implements CellReader {
    /** The values that speak for and against. */
    private record Evidence(List<Trait> affirming, List<Trait> denying) {
        Evidence() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        void add(StandardTrait trait, boolean present) {
            (present ? affirming : denying).add(trait.trait());
        }
    }

    @Override
    public Optional<Cell> read(DescribedStructures description) {
        Evidence stated = new Evidence();
        Evidence implied = new Evidence();
        for (StandardTrait trait : description.all()) {
            if (isNamed(trait.subject().term())) {
                addOwn(trait, stated, implied);
                continue;
            }
            for (Mention mention : trait.mentions()) {
                if (isNamed(mention.structure())) {
                    implied.add(trait, !mention.denied());
                }
            }
            for (State state : trait.states()) {
                if (yes.contains(state.term().name())) {
                    implied.add(trait, !state.denied());
                } else if (no.contains(state.term().name()) && !state.denied()) {
                    implied.add(trait, false);
                }
            }
        }
        // "Present in the hymenium, absent elsewhere" is present.
        if (!stated.affirming().isEmpty()) {
            return cell(stated.affirming(), true);
        }
        if (!stated.denying().isEmpty()) {
            return implied.affirming().isEmpty() ? cell(stated.denying(), false) : Optional.empty();
        }
        return implied.affirming().isEmpty() == implied.denying().isEmpty()
                ? Optional.empty()
                : implied.affirming().isEmpty() ? cell(implied.denying(), false) : cell(implied.affirming(), true);
    }

    private static void addOwn(StandardTrait trait, Evidence stated, Evidence implied) {
        Optional<String> presence = trait.states().stream()
                .filter(state -> state.attribute().equals("presence"))
                .map(state -> state.term().name())
                .findFirst();
        boolean whole = trait.subject().part() == null && trait.subject().unknown() == null;
        if (whole && presence.isPresent()) {
            boolean absent = presence.get().equals("absent");
            if (absent ? trait.negated() : presence.get().equals("present")) {
                stated.add(trait, !trait.negated());
            }
        } else if (whole && trait.attribute().equals("presence")) {
            stated.add(trait, !trait.negated());
        } else if (!trait.negated()) {
            implied.add(trait, true);
        }
    }

    private boolean isNamed(@Nullable Term term) {
        return term != null && terms.contains(term.name());
    }

    private Optional<Cell> cell(List<Trait> traits, boolean present) {
        return Optional.of(new Cell.YesNo(character, traits.stream().distinct().toList(), present));
    }
}
