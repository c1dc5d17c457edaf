package org.taxabatch.character;

import java.util.List;
import org.taxabatch.measure.Measurement;
import org.taxabatch.term.StandardTrait;

/** Notices two kinds of a structure that a description gives under one name. */
final class Kinds {
    private Kinds() {}

    /** True if the text says that there are two kinds, or gives two sizes that do not overlap. */
    static boolean areMixed(List<StandardTrait> traits) {
        List<StandardTrait> whole = traits.stream()
                .filter(trait ->
                        trait.subject().part() == null && trait.subject().unknown() == null && !trait.negated())
                .toList();
        List<List<Measurement>> sizes = whole.stream()
                .filter(trait -> trait.bearer() == null && Owner.isUsual(trait))
                .map(trait -> trait.numbers().micrometres())
                .filter(axes -> axes.size() > 1 && axes.get(0).high() != null)
                .toList();
        return whole.stream()
                        .flatMap(trait -> trait.states().stream())
                        .anyMatch(state -> state.term().name().equals("dimorphic"))
                || sizes.stream()
                        .anyMatch(axes -> areApart(axes.get(0), sizes.get(0).get(0))
                                || areApart(axes.get(1), sizes.get(0).get(1)));
    }

    private static boolean areApart(Measurement one, Measurement other) {
        return isBelow(one, other) || isBelow(other, one);
    }

    private static boolean isBelow(Measurement one, Measurement other) {
        return one.high() != null && other.low() != null && one.high() < other.low();
    }
}
