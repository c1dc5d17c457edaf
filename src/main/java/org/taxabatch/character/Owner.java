package org.taxabatch.character;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxabatch.term.Circumstances;
import org.taxabatch.term.StandardTrait;
import org.taxabatch.term.Subject;

/**
 * The structure that a character belongs to.
 *
 * @param terms its name, then those that may stand in for it
 * @param also the parts whose values count as its own, and the treatments under which values still count
 */
record Owner(List<String> terms, Set<String> also) {
    /** The values of the structure itself and of the parts that count. */
    List<StandardTrait> traits(DescribedStructures description) {
        List<StandardTrait> own = new ArrayList<>();
        for (StandardTrait trait : description.of(terms)) {
            Subject subject = trait.subject();
            if (subject.unknown() == null
                    && (subject.part() == null || also.contains(subject.part().name()))) {
                own.add(trait);
            }
        }
        return own;
    }

    /** Whether what the text gives to this bearer counts as the structure's. */
    boolean accepts(@Nullable String bearer) {
        return bearer == null || also.contains(bearer);
    }

    boolean accepts(Circumstances circumstances) {
        return !circumstances.treated() || also.contains(circumstances.condition());
    }

    static boolean isRare(StandardTrait trait) {
        return "rarely".equals(trait.circumstances().frequency());
    }

    /** Whether the value is that of a grown, ordinary specimen. */
    static boolean isUsual(StandardTrait trait) {
        return !isRare(trait) && !"when young".equals(trait.circumstances().condition());
    }
}
