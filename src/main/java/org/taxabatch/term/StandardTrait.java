package org.taxabatch.term;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxabatch.measure.Numbers;
import org.taxabatch.taxon.Trait;

/**
 * A value in standard terms.
 *
 * @param states the main one first
 * @param deniesItself whether its own words hold a denial, as "not amyloid" and "absent" do
 * @param bearer what the words around the value give it to, where that is not its subject; see {@link State#bearer}
 * @param wording the value as printed, with any numbers that stand right before it
 * @param following the rest of the value's clause, as printed
 */
public record StandardTrait(
        Trait trait,
        Subject subject,
        List<State> states,
        List<Mention> mentions,
        boolean negated,
        boolean deniesItself,
        Numbers numbers,
        @Nullable String bearer,
        Circumstances circumstances,
        String wording,
        String following) {
    public String attribute() {
        return trait.path().get(trait.path().size() - 1);
    }
}
